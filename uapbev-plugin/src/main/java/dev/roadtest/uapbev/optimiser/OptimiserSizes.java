package dev.roadtest.uapbev.optimiser;

/**
 * How much work one optimisation is.
 *
 * @param steps over the horizon; a multiple of {@link #STEP_MULTIPLE}, so that each knot falls on a step
 * @param iterations updates of the distribution
 * @param errorSamples the paper's m
 */
public record OptimiserSizes(
        int samples,
        int steps,
        int iterations,
        int projectionIterations,
        int constraintElites,
        int elites,
        int errorSamples) {
    public static final int STEP_MULTIPLE = 20;
    public static final int MOST_STEPS = 100;

    /** Checks that the sizes fit each other. */
    public OptimiserSizes {
        if (steps < 1 || steps > MOST_STEPS || steps % STEP_MULTIPLE != 0) {
            throw new IllegalArgumentException("cannot plan with " + steps + " steps");
        }
        if (elites < 1 || constraintElites < elites || samples < constraintElites) {
            throw new IllegalArgumentException("each elite set must be part of the one before");
        }
        if (iterations < 1 || projectionIterations < 0 || errorSamples < 1) {
            throw new IllegalArgumentException("there must be an iteration and an error sample");
        }
    }

    /** With the projection and the elite sets of the authors' bi-level optimiser, as far as the samples suffice. */
    public static OptimiserSizes of(int samples, int steps, int iterations, int errorSamples) {
        int feasible = Math.min(100, (3 * samples + 3) / 4);
        return new OptimiserSizes(samples, steps, iterations, 20, feasible, (2 * feasible + 4) / 5, errorSamples);
    }

    /** The same with every constraint elite as an elite, so that each mode of a search has some. */
    public OptimiserSizes forModes() {
        return new OptimiserSizes(
                samples, steps, iterations, projectionIterations, constraintElites, constraintElites, errorSamples);
    }

    /** Seconds between two steps. */
    public double step() {
        return CubicSpline.HORIZON / steps;
    }

    /** The samples, rounded up so that every vector width divides them. */
    int stride() {
        return (samples + 15) / 16 * 16;
    }
}
