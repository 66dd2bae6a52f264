package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;
import static dev.roadtest.uapbev.optimiser.VectorLanes.F;
import static dev.roadtest.uapbev.optimiser.VectorLanes.L;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernels} in {@link VectorLanes}.
 *
 * <p>A float's min and max take several instructions for the sake of NaN, so the integer max of the bits stands in
 * for them.
 *
 * <p>A span's rows are passed over for as long as a bound shows that no lane can break them. Their multipliers would stay
 * zero, so that changes no result.
 */
final class VectorKernels extends ProjectionKernels {
    private static final VectorSpecies<Short> SHORTS = F.withLanes(short.class);

    /** The share of a value, and the least amount, by which a bound allows for rounding. */
    private static final float SLACK = 1e-4f;

    /** By span and axis: the sums of the velocity's multipliers, weighted as speed, acceleration and jerk are in their rows. */
    private final float[] speedSums = new float[6 * SPANS * L];

    /** Whether multipliers may be other than zero: of the barriers by axis and span, and of the velocity by span. */
    private final boolean[] barrierActive = new boolean[2 * SPANS];

    private final boolean[] velocityActive = new boolean[SPANS];

    /** By span, the lowest of its ceilings. */
    private final float[] lowestCeiling = new float[SPANS];

    VectorKernels(OptimisationProblem problem) {
        super(problem, L);
    }

    @Override
    String name() {
        return L + " vector lanes";
    }

    @Override
    void lower(short[] field, int at, short[] profile, int count, short rise) {
        for (int i = 0; i < count; i += SHORTS.length()) {
            ShortVector.fromArray(SHORTS, profile, i)
                    .add(rise)
                    .min(ShortVector.fromArray(SHORTS, field, at + i))
                    .intoArray(field, at + i);
        }
    }

    @Override
    void clip() {
        integrate();
        for (int j = 0; j < SPANS; j++) {
            barrierActive[j] = barrierActive[j] || mayBreakBarrier(0, j, -Float.MAX_VALUE, lowestCeiling[j]);
            barrierActive[SPANS + j] =
                    barrierActive[SPANS + j] || mayBreakBarrier(1, j, problem.lane[0], problem.lane[1]);
            velocityActive[j] = velocityActive[j] || mayBreakVelocity(j);
            if (velocityActive[j]) {
                clipVelocities(j);
            }
        }
        clipAccelerations();
        clipBarriersAndGather(0);
        clipBarriersAndGather(1);
    }

    @Override
    void forget() {
        super.forget();
        Arrays.fill(speedSums, 0);
        Arrays.fill(barrierActive, ALL_ROWS);
        Arrays.fill(velocityActive, ALL_ROWS);
        Arrays.fill(lowestCeiling, Float.MAX_VALUE);
        for (int j = 0; j < SPANS; j++) {
            for (int k = tables.first[j]; k < tables.first[j + 1]; k++) {
                lowestCeiling[j] = FloatMath.min(lowestCeiling[j], problem.ceiling[k]);
            }
        }
    }

    /** Both axes share the loop, so that neither waits for its own last result. */
    private void integrate() {
        float[] span = tables.span;
        FloatVector px = broadcast(F, problem.start[0]);
        FloatVector vx = broadcast(F, problem.start[1]);
        FloatVector ax = broadcast(F, problem.start[2]);
        FloatVector py = broadcast(F, problem.start[3]);
        FloatVector vy = broadcast(F, problem.start[4]);
        FloatVector ay = broadcast(F, problem.start[5]);
        for (int j = 0; j < SPANS; j++) {
            FloatVector nextX = fromArray(F, current, j * L);
            FloatVector nextY = fromArray(F, current, (SPANS + j) * L);
            FloatVector jx = nextX.sub(ax).mul(span[4 * j + 3]);
            FloatVector jy = nextY.sub(ay).mul(span[4 * j + 3]);
            FloatVector h = broadcast(F, span[4 * j]);
            FloatVector half = broadcast(F, span[4 * j + 1]);
            px.intoArray(states, 8 * j * L);
            vx.intoArray(states, (8 * j + 1) * L);
            ax.intoArray(states, (8 * j + 2) * L);
            jx.intoArray(states, (8 * j + 3) * L);
            py.intoArray(states, (8 * j + 4) * L);
            vy.intoArray(states, (8 * j + 5) * L);
            ay.intoArray(states, (8 * j + 6) * L);
            jy.intoArray(states, (8 * j + 7) * L);
            px = px.add(vx.fma(h, ax.fma(half, jx.mul(span[4 * j + 2]))));
            py = py.add(vy.fma(h, ay.fma(half, jy.mul(span[4 * j + 2]))));
            vx = vx.add(ax.fma(h, jx.mul(half)));
            vy = vy.add(ay.fma(h, jy.mul(half)));
            ax = nextX;
            ay = nextY;
        }
    }

    /** A row's weights are positive, and greatest at the span's last step. */
    private boolean mayBreakBarrier(int axis, int j, float lower, float upper) {
        int state = (8 * j + 4 * axis) * L;
        int last = 4 * (tables.first[j + 1] - 1);
        FloatVector p = fromArray(F, states, state).mul(BY_POSITION);
        FloatVector reach = p.abs().fma(SLACK, SLACK);
        for (int order = 1; order <= 3; order++) {
            reach = fromArray(F, states, state + order * L)
                    .abs()
                    .fma(broadcast(F, (1 + SLACK) * tables.barrier[last + order - 1]), reach);
        }
        return p.add(reach)
                .compare(GT, upper)
                .or(p.sub(reach).compare(LT, lower))
                .anyTrue();
    }

    /** A span's velocities lie in the triangle of their parabola's Bézier points. */
    private boolean mayBreakVelocity(int j) {
        float h = tables.span[4 * j];
        FloatVector x0 = fromArray(F, states, (8 * j + 1) * L);
        FloatVector y0 = fromArray(F, states, (8 * j + 5) * L);
        FloatVector dx = fromArray(F, states, (8 * j + 2) * L).mul(h / 2);
        FloatVector dy = fromArray(F, states, (8 * j + 6) * L).mul(h / 2);
        FloatVector x1 = x0.add(dx);
        FloatVector y1 = y0.add(dy);
        FloatVector x2 = fromArray(F, states, (8 * j + 3) * L).fma(broadcast(F, h * h / 2), x1.add(dx));
        FloatVector y2 = fromArray(F, states, (8 * j + 7) * L).fma(broadcast(F, h * h / 2), y1.add(dy));
        IntVector slowest = x0.reinterpretAsInts().min(x1.reinterpretAsInts()).min(x2.reinterpretAsInts());
        IntVector fastest = x0.fma(x0, y0.mul(y0))
                .reinterpretAsInts()
                .max(x1.fma(x1, y1.mul(y1)).reinterpretAsInts())
                .max(x2.fma(x2, y2.mul(y2)).reinterpretAsInts());
        float slack = SLACK * problem.topSpeed;
        float top = problem.topSpeed - slack;
        return slowest.compare(LT, Float.floatToRawIntBits(slack))
                .or(fastest.compare(GT, Float.floatToRawIntBits(top * top)))
                .anyTrue();
    }

    private void clipVelocities(int j) {
        float[] timing = tables.timing;
        float[] rows = velocityRows;
        FloatVector top = broadcast(F, -problem.topSpeed);
        FloatVector most = top.mul(top);
        FloatVector vx = fromArray(F, states, (8 * j + 1) * L);
        FloatVector ax = fromArray(F, states, (8 * j + 2) * L);
        FloatVector jx = fromArray(F, states, (8 * j + 3) * L);
        FloatVector vy = fromArray(F, states, (8 * j + 5) * L);
        FloatVector ay = fromArray(F, states, (8 * j + 6) * L);
        FloatVector jy = fromArray(F, states, (8 * j + 7) * L);
        FloatVector onVx = broadcast(F, 0f);
        FloatVector onAx = broadcast(F, 0f);
        FloatVector onJx = broadcast(F, 0f);
        FloatVector onVy = broadcast(F, 0f);
        FloatVector onAy = broadcast(F, 0f);
        FloatVector onJy = broadcast(F, 0f);
        for (int k = tables.first[j], end = tables.first[j + 1]; k < end; k++) {
            FloatVector t = broadcast(F, timing[2 * k]);
            FloatVector half = broadcast(F, timing[2 * k + 1]);
            FloatVector x = jx.fma(half, ax.fma(t, vx.add(fromArray(F, rows, 2 * k * L))));
            FloatVector y = jy.fma(half, ay.fma(t, vy.add(fromArray(F, rows, (2 * k + 1) * L))));
            FloatVector forward = x.reinterpretAsInts().max(0).reinterpretAsFloats();
            FloatVector squared = forward.fma(forward, y.mul(y));
            FloatVector shrink = broadcast(F, -1f);
            if (squared.compare(GT, most).anyTrue()) {
                shrink = top.div(squared.reinterpretAsInts()
                        .max(most.reinterpretAsInts())
                        .reinterpretAsFloats()
                        .sqrt());
            }
            x = forward.fma(shrink, x);
            y = y.fma(shrink, y);
            x.intoArray(rows, 2 * k * L);
            y.intoArray(rows, (2 * k + 1) * L);
            onVx = onVx.add(x);
            onVy = onVy.add(y);
            onAx = x.fma(t, onAx);
            onAy = y.fma(t, onAy);
            onJx = x.fma(half, onJx);
            onJy = y.fma(half, onJy);
        }
        onVx.intoArray(speedSums, 6 * j * L);
        onAx.intoArray(speedSums, (6 * j + 1) * L);
        onJx.intoArray(speedSums, (6 * j + 2) * L);
        onVy.intoArray(speedSums, (6 * j + 3) * L);
        onAy.intoArray(speedSums, (6 * j + 4) * L);
        onJy.intoArray(speedSums, (6 * j + 5) * L);
    }

    private void clipAccelerations() {
        float[] rows = knotRows;
        FloatVector grip = broadcast(F, -problem.grip);
        for (int j = 0; j < SPANS; j++) {
            FloatVector x = fromArray(F, current, j * L).add(fromArray(F, rows, j * L));
            FloatVector y = fromArray(F, current, (SPANS + j) * L).add(fromArray(F, rows, (SPANS + j) * L));
            FloatVector squared = x.fma(x, y.mul(y));
            FloatVector shrink = broadcast(F, -1f).blend(grip.div(squared.sqrt()), squared.compare(GT, grip.mul(grip)));
            x.fma(shrink, x).intoArray(rows, j * L);
            y.fma(shrink, y).intoArray(rows, (SPANS + j) * L);
        }
        for (int axis = 0; axis < 2; axis++) {
            FloatVector least = broadcast(F, problem.box[2 * axis]);
            FloatVector most = broadcast(F, problem.box[2 * axis + 1]);
            for (int j = 0; j < SPANS; j++) {
                int at = axis * SPANS + j;
                FloatVector value = fromArray(F, current, at * L).add(fromArray(F, rows, (2 * SPANS + at) * L));
                value.sub(most)
                        .reinterpretAsInts()
                        .max(0)
                        .reinterpretAsFloats()
                        .sub(least.sub(value).reinterpretAsInts().max(0).reinterpretAsFloats())
                        .intoArray(rows, (2 * SPANS + at) * L);
            }
        }
    }

    /** Runs through an axis' spans from the last. */
    private void clipBarriersAndGather(int axis) {
        float[] ceiling = problem.ceiling;
        float[] by = tables.barrier;
        float[] span = tables.span;
        float[] rows = barrierRows;
        FloatVector least = broadcast(F, problem.lane[0]);
        FloatVector most = broadcast(F, problem.lane[1]);
        FloatVector onP = broadcast(F, 0f);
        FloatVector onV = broadcast(F, 0f);
        FloatVector onEnd = broadcast(F, 0f);
        for (int j = SPANS - 1; j >= 0; j--) {
            int state = (8 * j + 4 * axis) * L;
            FloatVector p = fromArray(F, states, state).mul(BY_POSITION);
            FloatVector v = fromArray(F, states, state + L);
            FloatVector a = fromArray(F, states, state + 2 * L);
            FloatVector jerk = fromArray(F, states, state + 3 * L);
            FloatVector pullP = broadcast(F, 0f);
            FloatVector pullV = broadcast(F, 0f);
            FloatVector pullA = broadcast(F, 0f);
            FloatVector pullJerk = broadcast(F, 0f);
            int end = tables.first[barrierActive[axis * SPANS + j] ? j + 1 : j];
            for (int k = tables.first[j]; k < end; k++) {
                FloatVector byV = broadcast(F, by[4 * k]);
                FloatVector byA = broadcast(F, by[4 * k + 1]);
                FloatVector byJerk = broadcast(F, by[4 * k + 2]);
                FloatVector value = jerk.fma(byJerk, a.fma(byA, v.fma(byV, p)));
                FloatVector excess = fromArray(F, rows, (2 * k + axis) * L);
                if (axis == 0) {
                    excess = value.add(excess.sub(ceiling[k]))
                            .reinterpretAsInts()
                            .max(0)
                            .reinterpretAsFloats();
                } else {
                    value = value.add(excess);
                    excess = value.sub(most)
                            .reinterpretAsInts()
                            .max(0)
                            .reinterpretAsFloats()
                            .sub(least.sub(value).reinterpretAsInts().max(0).reinterpretAsFloats());
                }
                excess.intoArray(rows, (2 * k + axis) * L);
                pullP = pullP.add(excess);
                pullV = excess.fma(byV, pullV);
                pullA = excess.fma(byA, pullA);
                pullJerk = excess.fma(byJerk, pullJerk);
            }
            int sums = (6 * j + 3 * axis) * L;
            float penalty = tables.barrierPenalty[j];
            FloatVector speedPenalty = broadcast(F, tables.speedPenalty[j]);
            pullV = fromArray(F, speedSums, sums).fma(speedPenalty, pullV.mul(penalty));
            pullA = fromArray(F, speedSums, sums + L).fma(speedPenalty, pullA.mul(penalty));
            pullJerk = fromArray(F, speedSums, sums + 2 * L).fma(speedPenalty, pullJerk.mul(penalty));

            int at = (axis * SPANS + j) * L;
            FloatVector h = broadcast(F, span[4 * j]);
            FloatVector half = broadcast(F, span[4 * j + 1]);
            FloatVector onJerk = onP.fma(broadcast(F, span[4 * j + 2]), onV.fma(half, pullJerk))
                    .mul(span[4 * j + 3]);
            FloatVector sum = fromArray(F, knotRows, at)
                    .add(fromArray(F, knotRows, 2 * SPANS * L + at))
                    .fma(broadcast(F, BasisTables.KNOT_PENALTY), onEnd.add(onJerk));
            sum.fma(
                            broadcast(F, -2f),
                            fromArray(F, original, at)
                                    .sub(fromArray(F, current, at))
                                    .add(fromArray(F, gradient, at)))
                    .intoArray(direction, at);
            sum.intoArray(gradient, at);
            onEnd = onP.fma(half, onV.fma(h, pullA)).sub(onJerk);
            onV = onV.add(onP.fma(h, pullV));
            onP = onP.add(pullP.mul(penalty * BY_POSITION));
        }
    }

    /** Five sums at a time, as each alone would wait for its last multiplication. */
    @Override
    void move(int axis) {
        float[] solve = tables.solve;
        for (int i = 0; i < SPANS; i += 5) {
            int at = axis * SPANS + i;
            FloatVector a = fromArray(F, current, at * L);
            FloatVector b = fromArray(F, current, (at + 1) * L);
            FloatVector c = fromArray(F, current, (at + 2) * L);
            FloatVector d = fromArray(F, current, (at + 3) * L);
            FloatVector e = fromArray(F, current, (at + 4) * L);
            for (int j = 0; j < SPANS; j++) {
                FloatVector by = fromArray(F, direction, (axis * SPANS + j) * L);
                a = by.fma(broadcast(F, solve[j * SPANS + i]), a);
                b = by.fma(broadcast(F, solve[j * SPANS + i + 1]), b);
                c = by.fma(broadcast(F, solve[j * SPANS + i + 2]), c);
                d = by.fma(broadcast(F, solve[j * SPANS + i + 3]), d);
                e = by.fma(broadcast(F, solve[j * SPANS + i + 4]), e);
            }
            a.intoArray(current, at * L);
            b.intoArray(current, (at + 1) * L);
            c.intoArray(current, (at + 2) * L);
            d.intoArray(current, (at + 3) * L);
            e.intoArray(current, (at + 4) * L);
        }
    }

    @Override
    void residuals(float[] out, int first) {
        FloatVector barriers = broadcast(F, 0f);
        FloatVector velocities = broadcast(F, 0f);
        for (int i = 0; i < 2 * tables.steps; i++) {
            barriers = fromArray(F, barrierRows, i * L).fma(fromArray(F, barrierRows, i * L), barriers);
            velocities = fromArray(F, velocityRows, i * L).fma(fromArray(F, velocityRows, i * L), velocities);
        }
        FloatVector knots = broadcast(F, 0f);
        for (int i = 0; i < 4 * SPANS; i++) {
            knots = fromArray(F, knotRows, i * L).fma(fromArray(F, knotRows, i * L), knots);
        }
        FloatVector steps = barriers.add(velocities).mul((float) problem.sizes.step());
        steps.add(knots.mul(KNOT_TIME)).sqrt().intoArray(out, first);
    }
}
