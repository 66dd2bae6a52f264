package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** What all samples and plans share, worked out once in double precision. Step 0 is the first after the start. */
public final class BasisTables {
    /** One less the paper's gamma, for both barriers: the share of a margin that must be left one step later. */
    static final float KEPT = 0.1f;
    /** ADMM's penalty on each acceleration row. */
    static final float KNOT_PENALTY = 0.3f;

    /** ADMM's penalties for each second of speed rows and of barrier rows, were those of unit length. */
    private static final double SPEED_PENALTY = 4;

    private static final double BARRIER_PENALTY = 30;
    private static final Map<Integer, BasisTables> KNOWN = new ConcurrentHashMap<>();

    final int steps;
    /** Each span's first step and, last, the number of steps. */
    final int[] first = new int[SPANS + 1];

    final float[] knot = new float[SPANS + 1];
    /** For each span h, h²/2, h³/6 and 1/h. */
    final float[] span = new float[4 * SPANS];

    final float[] speedPenalty = new float[SPANS];
    final float[] barrierPenalty = new float[SPANS];
    /** The inverse of the projection's normal matrix, which is the same for both axes. */
    final float[] solve = new float[SPANS * SPANS];
    /** By axis, coefficient and quarter. */
    final float[] response = new float[2 * SPANS * FrenetPlanner.QUARTERS];
    /** By axis and two coefficients. */
    final float[] effort = new float[2 * SPANS * SPANS];
    /** For each step, the time t within its span, and t²/2. */
    final float[] timing = new float[2 * OptimiserSizes.MOST_STEPS];
    /** For each step, the weights of its span's speed, acceleration and jerk in the barrier's row, and a gap. */
    final float[] barrier = new float[4 * OptimiserSizes.MOST_STEPS];

    private BasisTables(int steps) {
        this.steps = steps;
        double step = CubicSpline.HORIZON / steps;
        RealMatrix normal = MatrixUtils.createRealIdentityMatrix(SPANS).scalarMultiply(1 + 2 * KNOT_PENALTY);
        for (int j = 0; j < SPANS; j++) {
            double h = CubicSpline.duration(j);
            double end = CubicSpline.knot(j + 1);
            knot[j + 1] = (float) end;
            first[j + 1] = (int) Math.round(end / step);
            copy(new double[][] {{h, h * h / 2, h * h * h / 6, 1 / h}}, span, 4 * j);
            speedPenalty[j] = penalty(SPEED_PENALTY * step, FrenetPlanner.row(1, end));
            barrierPenalty[j] = penalty(BARRIER_PENALTY * step, barrierRow(end, step));
            for (int k = first[j]; k < first[j + 1]; k++) {
                tabulate(k, (k + 1 - first[j]) * step, step);
                RealVector speed = FrenetPlanner.row(1, (k + 1) * step);
                RealVector margin = barrierRow((k + 1) * step, step);
                normal = normal.add(speed.outerProduct(speed).scalarMultiply(speedPenalty[j]))
                        .add(margin.outerProduct(margin).scalarMultiply(barrierPenalty[j]));
            }
        }
        copy(MatrixUtils.inverse(normal).getData(), solve, 0);
        for (int axis = 0; axis < 2; axis++) {
            copy(FrenetPlanner.response(axis).getData(), response, axis * response.length / 2);
            copy(FrenetPlanner.effort(axis).getData(), effort, axis * effort.length / 2);
        }
    }

    public static BasisTables of(OptimiserSizes sizes) {
        return KNOWN.computeIfAbsent(sizes.steps(), BasisTables::new);
    }

    /** Appends them as the CUDA kernels' {@code struct Tables}. */
    public void write(ByteBuffer out) {
        Arrays.stream(first).forEach(out::putInt);
        for (float[] table : List.of(
                knot,
                span,
                speedPenalty,
                barrierPenalty,
                solve,
                response,
                effort,
                timing,
                barrier,
                NormalGenerator.QUANTILES)) {
            FloatMath.write(table, out);
        }
    }

    /** The span that holds a time, which is not before a given one. */
    int spanAt(float time, int from) {
        int found = from;
        while (found < SPANS - 1 && time > knot[found + 1]) {
            found++;
        }
        return found;
    }

    private void tabulate(int k, double t, double step) {
        double before = t - step;
        timing[2 * k] = (float) t;
        timing[2 * k + 1] = (float) (t * t / 2);
        barrier[4 * k] = (float) (t - KEPT * before);
        barrier[4 * k + 1] = (float) ((t * t - KEPT * before * before) / 2);
        barrier[4 * k + 2] = (float) ((t * t * t - KEPT * before * before * before) / 6);
    }

    private static RealVector barrierRow(double time, double step) {
        return FrenetPlanner.row(0, time).combine(1, -KEPT, FrenetPlanner.row(0, time - step));
    }

    private static float penalty(double ofUnitRow, RealVector row) {
        return (float) (ofUnitRow / row.dotProduct(row));
    }

    private static void copy(double[][] rows, float[] to, int from) {
        int at = from;
        for (double[] row : rows) {
            for (double value : row) {
                to[at++] = (float) value;
            }
        }
    }
}
