package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;
import static dev.roadtest.uapbev.optimiser.FloatMath.fma;

/** The kernels as plain loops, one sample at a time. */
final class ScalarKernels extends ProjectionKernels {
    /** By span and axis: what the span's own rows add to the gradient by each of its states. */
    private final float[] pulls = new float[states.length];

    ScalarKernels(OptimisationProblem problem) {
        super(problem, 1);
    }

    @Override
    String name() {
        return "plain loops";
    }

    @Override
    void lower(short[] field, int at, short[] profile, int count, short rise) {
        for (int i = 0; i < count; i++) {
            field[at + i] = (short) Math.min(field[at + i], profile[i] + rise);
        }
    }

    @Override
    void clip() {
        integrate(0);
        integrate(1);
        clipBarriers();
        clipVelocities();
        clipAccelerations();
        pullBarriers();
        pullVelocities();
        gather(0);
        gather(1);
    }

    /** Sets an axis' states from its coefficients. */
    private void integrate(int axis) {
        float[] span = tables.span;
        float p = problem.start[3 * axis];
        float v = problem.start[3 * axis + 1];
        float a = problem.start[3 * axis + 2];
        for (int j = 0; j < SPANS; j++) {
            int at = axis * SPANS + j;
            int state = 8 * j + 4 * axis;
            float jerk = (current[at] - a) * span[4 * j + 3];
            states[state] = p;
            states[state + 1] = v;
            states[state + 2] = a;
            states[state + 3] = jerk;
            p += fma(v, span[4 * j], fma(a, span[4 * j + 1], jerk * span[4 * j + 2]));
            v += fma(a, span[4 * j], jerk * span[4 * j + 1]);
            a = current[at];
        }
    }

    /** Updates the barriers' multipliers. */
    private void clipBarriers() {
        float[] by = tables.barrier;
        float[] rows = barrierRows;
        for (int j = 0; j < SPANS; j++) {
            float px = states[8 * j] * BY_POSITION;
            float vx = states[8 * j + 1];
            float ax = states[8 * j + 2];
            float jx = states[8 * j + 3];
            float py = states[8 * j + 4] * BY_POSITION;
            float vy = states[8 * j + 5];
            float ay = states[8 * j + 6];
            float jy = states[8 * j + 7];
            for (int k = tables.first[j], end = tables.first[j + 1]; k < end; k++) {
                float x = fma(jx, by[4 * k + 2], fma(ax, by[4 * k + 1], fma(vx, by[4 * k], px)));
                float y = fma(jy, by[4 * k + 2], fma(ay, by[4 * k + 1], fma(vy, by[4 * k], py)));
                rows[2 * k] = FloatMath.max(x + (rows[2 * k] - problem.ceiling[k]), 0);
                rows[2 * k + 1] = excess(y + rows[2 * k + 1], problem.lane[0], problem.lane[1]);
            }
        }
    }

    /** The same for the half disc of velocities. */
    private void clipVelocities() {
        float[] timing = tables.timing;
        float[] rows = velocityRows;
        for (int j = 0; j < SPANS; j++) {
            float vx = states[8 * j + 1];
            float ax = states[8 * j + 2];
            float jx = states[8 * j + 3];
            float vy = states[8 * j + 5];
            float ay = states[8 * j + 6];
            float jy = states[8 * j + 7];
            for (int k = tables.first[j], end = tables.first[j + 1]; k < end; k++) {
                float x = fma(jx, timing[2 * k + 1], fma(ax, timing[2 * k], vx + rows[2 * k]));
                float y = fma(jy, timing[2 * k + 1], fma(ay, timing[2 * k], vy + rows[2 * k + 1]));
                float forward = FloatMath.max(x, 0);
                float shrink = shrink(fma(forward, forward, y * y), problem.topSpeed);
                rows[2 * k] = fma(forward, shrink, x);
                rows[2 * k + 1] = fma(y, shrink, y);
            }
        }
    }

    /** The same for the disc and the box of accelerations. */
    private void clipAccelerations() {
        for (int j = 0; j < SPANS; j++) {
            float x = current[j] + knotRows[j];
            float y = current[SPANS + j] + knotRows[SPANS + j];
            float shrink = shrink(fma(x, x, y * y), problem.grip);
            knotRows[j] = fma(x, shrink, x);
            knotRows[SPANS + j] = fma(y, shrink, y);
        }
        for (int axis = 0; axis < 2; axis++) {
            for (int at = axis * SPANS; at < (axis + 1) * SPANS; at++) {
                float value = current[at] + knotRows[2 * SPANS + at];
                knotRows[2 * SPANS + at] = excess(value, problem.box[2 * axis], problem.box[2 * axis + 1]);
            }
        }
    }

    /** Sets the pulls from the barriers' multipliers. */
    private void pullBarriers() {
        float[] by = tables.barrier;
        for (int at = 0; at < 2 * SPANS; at++) {
            int j = at / 2;
            float onP = 0;
            float onV = 0;
            float onA = 0;
            float onJerk = 0;
            for (int k = tables.first[j], end = tables.first[j + 1]; k < end; k++) {
                float excess = barrierRows[2 * k + at % 2];
                onP += excess;
                onV = fma(excess, by[4 * k], onV);
                onA = fma(excess, by[4 * k + 1], onA);
                onJerk = fma(excess, by[4 * k + 2], onJerk);
            }
            float penalty = tables.barrierPenalty[j];
            pulls[4 * at] = onP * (penalty * BY_POSITION);
            pulls[4 * at + 1] = onV * penalty;
            pulls[4 * at + 2] = onA * penalty;
            pulls[4 * at + 3] = onJerk * penalty;
        }
    }

    /** Adds those of the velocities. */
    private void pullVelocities() {
        float[] timing = tables.timing;
        for (int at = 0; at < 2 * SPANS; at++) {
            int j = at / 2;
            float onV = 0;
            float onA = 0;
            float onJerk = 0;
            for (int k = tables.first[j], end = tables.first[j + 1]; k < end; k++) {
                float excess = velocityRows[2 * k + at % 2];
                onV += excess;
                onA = fma(excess, timing[2 * k], onA);
                onJerk = fma(excess, timing[2 * k + 1], onJerk);
            }
            float penalty = tables.speedPenalty[j];
            pulls[4 * at + 1] = fma(onV, penalty, pulls[4 * at + 1]);
            pulls[4 * at + 2] = fma(onA, penalty, pulls[4 * at + 2]);
            pulls[4 * at + 3] = fma(onJerk, penalty, pulls[4 * at + 3]);
        }
    }

    /** Sets an axis' gradient from its pulls and knot rows, and the direction from that. */
    private void gather(int axis) {
        float[] span = tables.span;
        float onP = 0;
        float onV = 0;
        float onEnd = 0;
        for (int j = SPANS - 1; j >= 0; j--) {
            int at = axis * SPANS + j;
            int state = 8 * j + 4 * axis;
            float onJerk = fma(onP, span[4 * j + 2], fma(onV, span[4 * j + 1], pulls[state + 3])) * span[4 * j + 3];
            float sum = fma(knotRows[at] + knotRows[2 * SPANS + at], BasisTables.KNOT_PENALTY, onEnd + onJerk);
            direction[at] = fma(sum, -2, original[at] - current[at] + gradient[at]);
            gradient[at] = sum;
            onEnd = fma(onP, span[4 * j + 1], fma(onV, span[4 * j], pulls[state + 2])) - onJerk;
            onV += fma(onP, span[4 * j], pulls[state + 1]);
            onP += pulls[state];
        }
    }

    @Override
    void move(int axis) {
        for (int i = 0; i < SPANS; i++) {
            float sum = current[axis * SPANS + i];
            for (int j = 0; j < SPANS; j++) {
                sum = fma(direction[axis * SPANS + j], tables.solve[j * SPANS + i], sum);
            }
            current[axis * SPANS + i] = sum;
        }
    }

    @Override
    void residuals(float[] out, int first) {
        float steps = squares(barrierRows) + squares(velocityRows);
        out[first] = FloatMath.sqrt(steps * (float) problem.sizes.step() + squares(knotRows) * KNOT_TIME);
    }

    private static float excess(float value, float lower, float upper) {
        return value - FloatMath.min(FloatMath.max(value, lower), upper);
    }

    /** Minus the factor that brings a vector of some squared length into a disc. */
    private static float shrink(float squared, float radius) {
        return squared > radius * radius ? -radius / FloatMath.sqrt(squared) : -1;
    }

    private static float squares(float[] values) {
        float sum = 0;
        for (float value : values) {
            sum = fma(value, value, sum);
        }
        return sum;
    }
}
