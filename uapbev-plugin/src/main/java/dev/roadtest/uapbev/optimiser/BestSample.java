package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** The best sample of an optimisation. It is overwritten by each plan, so that none allocates. */
public final class BestSample {
    private static final int SET_POINTS = 2 * SPANS;
    private static final int COST = SET_POINTS + OptimisationProblem.SET_POINTS;
    private static final int MMD = COST + 1;
    private static final int RESIDUAL = COST + 2;
    private static final int CLEARANCE = COST + 3;

    /** Its size as the CUDA kernels' {@code struct Solution}. */
    public static final int BYTES = Float.BYTES * (CLEARANCE + 1);

    private final float[] values = new float[CLEARANCE + 1];

    /** The motion along an axis, from the start of the problem that was solved. */
    public CubicSpline motion(OptimisationProblem problem, int axis) {
        float[] start = problem.start;
        return new CubicSpline(start[3 * axis], start[3 * axis + 1], start[3 * axis + 2], range(axis * SPANS, SPANS));
    }

    public double[] setPoints() {
        return range(SET_POINTS, OptimisationProblem.SET_POINTS);
    }

    public double cost() {
        return values[COST];
    }

    /** Its risk, by the problem's {@link CollisionMeasure}. */
    public double mmd() {
        return values[MMD];
    }

    /** The norm over time of what it breaks its constraints by. */
    public double residual() {
        return values[RESIDUAL];
    }

    /** With the paper's cost: its least predicted distance to an occupied cell, in metres; negative for an overlap. */
    public double clearance() {
        return values[CLEARANCE];
    }

    /** Reads the CUDA kernels' {@code struct Solution}. */
    public void read(ByteBuffer in) {
        for (int i = 0; i < values.length; i++) {
            values[i] = in.getFloat(Float.BYTES * i);
        }
    }

    void take(SampleBatch batch, CollisionMeasure measure) {
        int place = batch.elites[0];
        int sample = batch.feasible[place];
        for (int i = 0; i < SET_POINTS; i++) {
            values[i] = batch.coefficients[i][sample];
        }
        for (int i = 0; i < OptimisationProblem.SET_POINTS; i++) {
            values[SET_POINTS + i] = batch.setPoints[i][sample];
        }
        values[COST] = batch.costs[place];
        values[MMD] = batch.mmds[place];
        values[RESIDUAL] = batch.residuals[sample];
        values[CLEARANCE] = Float.MAX_VALUE;
        for (int group = 0; measure == CollisionMeasure.PAPER && group < OptimisationProblem.GROUPS; group++) {
            values[CLEARANCE] = FloatMath.min(values[CLEARANCE], batch.clearances[group][place]);
        }
    }

    private double[] range(int from, int count) {
        return IntStream.range(from, from + count).mapToDouble(i -> values[i]).toArray();
    }
}
