package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;

/**
 * Finds how badly each constraint elite meets a future: the worst step's squared depth inside the safe distance, times a
 * factor that grows with the relative speed. Distances are between oriented boxes, along their four axes. Each box is swept over
 * its step, so that nothing slips between two steps.
 */
abstract class IntrusionKernels {
    /** The paper's r_safe, and the depth beyond which a collision is no worse, in metres. */
    static final float SAFE = 0.72f;

    static final float DEEPEST = 1.5f;

    /** The factor is this plus the relative speed in m/s times a rate. Past a limit it grows slowly, so that slowing down always pays. */
    static final float TOUCH = 0.25f;

    static final float PER_SPEED = 0.07f;
    static final float PER_ANY_SPEED = 0.03f;
    static final float FASTEST = 16;

    /** The values that {@link #extremes} writes. */
    static final int EXTREMES = 7;

    final OptimisationProblem problem;

    IntrusionKernels(OptimisationProblem problem) {
        this.problem = problem;
    }

    /** Sets a future's row of intrusions, and whether any is above 0. */
    final void meet(SampleBatch batch, PoseBounds bounds, int future) {
        FutureSet futures = problem.futures;
        float[] row = batch.intrusions[future];
        int steps = (int) futures.header(future, FutureSet.STEPS);
        int recourse = (int) futures.header(future, FutureSet.RECOURSE);
        int boxes = future * FutureSet.SIZE + FutureSet.HEADER;
        batch.intruded[future] = worst(batch, bounds, 0, boxes, steps, row);
        if (batch.intruded[future] && recourse > 0) {
            float[] braked = batch.braked[future];
            float price = futures.header(future, FutureSet.PRICE);
            worst(batch, bounds, recourse, boxes, steps, braked);
            for (int place = 0; place < row.length; place++) {
                row[place] = FloatMath.min(row[place], FloatMath.max(braked[place], price));
            }
        }
    }

    /**
     * Raises each place's intrusion to that of one step, and gives whether any comes near.
     *
     * @param poses where the step's poses begin
     * @param box where the future's box begins
     * @param sweep seconds before and after the step that the boxes are swept over
     */
    abstract boolean raise(SampleBatch batch, int poses, int box, float sweep, float discount, float[] worst);

    /**
     * Writes the greatest of each of these over one step's poses: the centre's place against a direction and along it, to its right and to its left,
     * the speed's negative and the speed, and by how much the heading's cosine and sine differ from the direction's.
     */
    abstract void extremes(SampleBatch batch, int poses, float cos, float sin, float[] out);

    private boolean worst(SampleBatch batch, PoseBounds bounds, int recourse, int boxes, int steps, float[] worst) {
        Arrays.fill(worst, 0);
        boolean any = false;
        for (int k = 0, end = Math.min(steps, Rollouts.steps(problem, recourse)); k < end; k++) {
            any |= !bounds.isClear(recourse, k, boxes + k * FutureSet.BOX)
                    && raise(
                            batch,
                            Rollouts.row(recourse, k) * batch.places,
                            boxes + k * FutureSet.BOX,
                            RolloutClock.interval(k) / 2,
                            RolloutClock.discount(k),
                            worst);
        }
        return any;
    }
}
