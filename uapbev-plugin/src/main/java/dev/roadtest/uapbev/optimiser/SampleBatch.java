package dev.roadtest.uapbev.optimiser;

/** What the stages hand each other on the CPU. Samples run along the last index, as they do along the vector lanes. */
final class SampleBatch {
    final int samples;
    final float[][] setPoints;
    /** The Frenet planner's coefficients, which the projection replaces. */
    final float[][] coefficients;

    final float[] residuals;
    /** The constraint elites' sample numbers. The arrays below follow this order. */
    final int[] feasible;
    /** By group of steps and place. */
    final float[][] clearances;
    /** All of the cost but the MMD's part. */
    final float[] analytic;

    final float[] mmds;
    final float[] costs;
    /** The elites' places among the constraint elites, the best first. */
    final int[] elites;

    final float[] weights;

    /** The constraint elites, rounded up so that every vector width divides them. */
    final int places;

    /** How many of them, from the first on, are being rated. */
    int rated;

    /** One bit for each recourse whose rollouts are needed. */
    int neededRollouts = 1;

    /** By recourse, step, channel and place. */
    final float[] poses;

    /** By future and place: with its recourse where that is better, and with its recourse alone. */
    final float[][] intrusions;

    final float[][] braked;

    /** By future: false if all its intrusions are 0. */
    final boolean[] intruded = new boolean[FutureSet.MOST];

    SampleBatch(OptimiserSizes sizes) {
        rated = sizes.constraintElites();
        places = (sizes.constraintElites() + 15) / 16 * 16;
        poses = new float[Rollouts.row(Rollouts.RECOURSES.length, 0) * places];
        intrusions = new float[FutureSet.MOST][places];
        braked = new float[FutureSet.MOST][places];
        samples = sizes.samples();
        setPoints = new float[OptimisationProblem.SET_POINTS][sizes.stride()];
        coefficients = new float[2 * CubicSpline.SPANS][sizes.stride()];
        residuals = new float[sizes.stride()];
        feasible = new int[sizes.constraintElites()];
        clearances = new float[OptimisationProblem.GROUPS][places];
        analytic = new float[places];
        mmds = new float[places];
        costs = new float[places];
        elites = new int[sizes.elites()];
        weights = new float[elites.length];
    }

    int eliteSample(int elite) {
        return feasible[elites[elite]];
    }

    float eliteSetPoint(int elite, int setPoint) {
        return setPoints[setPoint][eliteSample(elite)];
    }
}
