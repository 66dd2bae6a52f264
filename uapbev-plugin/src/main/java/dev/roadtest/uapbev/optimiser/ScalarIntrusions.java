package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;

/** The intrusions as a plain loop, one sample at a time. */
final class ScalarIntrusions extends IntrusionKernels {
    ScalarIntrusions(OptimisationProblem problem) {
        super(problem);
    }

    @Override
    boolean raise(SampleBatch batch, int poses, int box, float sweep, float discount, float[] worst) {
        float[] other = problem.futures.values;
        float otherCos = other[box + 2];
        float otherSin = other[box + 3];
        float otherLength = other[box + 6];
        float otherWidth = other[box + 7];
        int stride = batch.places;
        boolean any = false;
        for (int place = 0; place < batch.rated; place++) {
            int at = poses + place;
            float x = batch.poses[at] - other[box];
            float y = batch.poses[at + stride] - other[box + 1];
            float cos = batch.poses[at + 2 * stride];
            float sin = batch.poses[at + 3 * stride];
            float vx = batch.poses[at + 4 * stride] * cos - other[box + 4];
            float vy = batch.poses[at + 4 * stride] * sin - other[box + 5];
            float aligned = Math.abs(cos * otherCos + sin * otherSin);
            float square = Math.abs(sin * otherCos - cos * otherSin);
            float distance = FloatMath.max(
                    apart(x, y, vx, vy, otherCos, otherSin, sweep)
                            - (aligned * problem.halfLength + square * problem.halfWidth + otherLength),
                    apart(x, y, vx, vy, -otherSin, otherCos, sweep)
                            - (square * problem.halfLength + aligned * problem.halfWidth + otherWidth));
            if (distance < SAFE) {
                any = true;
                distance = FloatMath.max(
                        distance,
                        apart(x, y, vx, vy, cos, sin, sweep)
                                - (aligned * otherLength + square * otherWidth + problem.halfLength));
                distance = FloatMath.max(
                        distance,
                        apart(x, y, vx, vy, -sin, cos, sweep)
                                - (square * otherLength + aligned * otherWidth + problem.halfWidth));
                float depth = FloatMath.max(FloatMath.min(SAFE - distance, DEEPEST), 0);
                float speed = FloatMath.sqrt(vx * vx + vy * vy);
                float factor = FloatMath.min(speed, FASTEST) * PER_SPEED + speed * PER_ANY_SPEED + TOUCH;
                worst[place] = FloatMath.max(worst[place], depth * depth * factor * discount);
            }
        }
        return any;
    }

    @Override
    void extremes(SampleBatch batch, int first, float cos, float sin, float[] out) {
        float[] poses = batch.poses;
        int stride = batch.places;
        Arrays.fill(out, -Float.MAX_VALUE);
        for (int at = first; at < first + batch.rated; at++) {
            widen(out, 0, poses[at] * cos + poses[at + stride] * sin);
            widen(out, 2, poses[at + stride] * cos - poses[at] * sin);
            widen(out, 4, poses[at + 4 * stride]);
            out[6] = FloatMath.max(
                    out[6], Math.abs(poses[at + 2 * stride] - cos) + Math.abs(poses[at + 3 * stride] - sin));
        }
    }

    private static void widen(float[] out, int at, float value) {
        out[at] = FloatMath.max(out[at], -value);
        out[at + 1] = FloatMath.max(out[at + 1], value);
    }

    /** How near the two centres come along an axis during the step. */
    private static float apart(float x, float y, float vx, float vy, float cos, float sin, float sweep) {
        return Math.abs(x * cos + y * sin) - Math.abs(vx * cos + vy * sin) * sweep;
    }
}
