package dev.roadtest.uapbev.optimiser;

/** Bounds all constraint elites at each step of each rollout, so that a future that is far from them needs no look at any. */
final class PoseBounds {
    /** Metres that cover rounding. */
    private static final float SLACK = 0.01f;

    /** By step: the first elite's direction; the middle and the half extents of the centres along and across it; the middle speed, and by how much a velocity differs from it either way; the most that a direction differs. */
    private static final int EACH = 10;

    private final OptimisationProblem problem;
    private final float[] values = new float[Rollouts.RECOURSES.length * RolloutClock.STEPS * EACH];

    private final float[] extremes = new float[IntrusionKernels.EXTREMES];

    PoseBounds(OptimisationProblem problem) {
        this.problem = problem;
    }

    void take(SampleBatch batch, IntrusionKernels kernels) {
        for (int recourse = 0; recourse < Rollouts.RECOURSES.length; recourse++) {
            for (int k = 0; (batch.neededRollouts >> recourse & 1) != 0 && k < Rollouts.steps(problem, recourse); k++) {
                int first = Rollouts.row(recourse, k) * batch.places;
                float cos = batch.poses[first + 2 * batch.places];
                float sin = batch.poses[first + 3 * batch.places];
                kernels.extremes(batch, first, cos, sin, extremes);
                keep((recourse * RolloutClock.STEPS + k) * EACH, cos, sin);
            }
        }
    }

    /** Whether every elite surely keeps the safe distance along one of the axes of a future's box. */
    boolean isClear(int recourse, int step, int box) {
        float[] other = problem.futures.values;
        int at = (recourse * RolloutClock.STEPS + step) * EACH;
        return gap(at, step, box, -other[box + 3], other[box + 2]) > other[box + 7]
                || gap(at, step, box, other[box + 2], other[box + 3]) > other[box + 6];
    }

    private float gap(int at, int step, int box, float axisX, float axisY) {
        float[] other = problem.futures.values;
        float along = values[at] * axisX + values[at + 1] * axisY;
        float across = values[at] * axisY - values[at + 1] * axisX;
        float apart = Math.abs(
                values[at + 2] * along + values[at + 3] * across - other[box] * axisX - other[box + 1] * axisY);
        float closing = Math.abs(values[at + 6] * along - other[box + 4] * axisX - other[box + 5] * axisY)
                + values[at + 7] * Math.abs(along)
                + values[at + 8] * Math.abs(across);
        return apart
                - (values[at + 4] + problem.halfLength) * Math.abs(along)
                - (values[at + 5] + problem.halfWidth) * Math.abs(across)
                - values[at + 9] * (problem.halfLength + problem.halfWidth)
                - closing * RolloutClock.interval(step) / 2
                - IntrusionKernels.SAFE
                - SLACK;
    }

    private void keep(int at, float cos, float sin) {
        float rear = -extremes[0];
        float front = extremes[1];
        float right = -extremes[2];
        float left = extremes[3];
        float slowest = -extremes[4];
        float fastest = extremes[5];
        float turned = extremes[6];
        values[at] = cos;
        values[at + 1] = sin;
        values[at + 2] = (rear + front) / 2;
        values[at + 3] = (right + left) / 2;
        values[at + 4] = (front - rear) / 2;
        values[at + 5] = (left - right) / 2;
        values[at + 6] = (slowest + fastest) / 2;
        values[at + 7] = (fastest - slowest) / 2 + fastest * turned;
        values[at + 8] = fastest * turned;
        values[at + 9] = turned;
    }
}
