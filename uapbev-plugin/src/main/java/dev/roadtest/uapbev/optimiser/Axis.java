package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A batch of motions along or across the route: the Frenet planner makes them from set-points, then they are projected. */
public final class Axis {
    /** One set-point for each quarter of the horizon. */
    public static final int SET_POINTS = 4;

    private static final int PROJECTION_ITERATIONS = 15;
    private static final double JERK_WEIGHT = 0.4;

    private final Backend backend;
    private final Basis basis;
    private final Projection projection;
    private final float[][] frenet;
    private final float[][] input;
    private final float[][] coefficients;
    private final float[][][] derivatives = new float[3][][];
    private final float[][][] motion;
    private final double[] lower;
    private final double[] upper;

    /**
     * Prepares the batch.
     *
     * @param tracking for each step, the row that should equal the set-point
     * @param constraints the rows that {@link #bound} limits, in that order
     */
    public Axis(Backend backend, Basis basis, int samples, IntFunction<double[]> tracking, List<double[]> constraints) {
        this.backend = backend;
        this.basis = basis;
        int steps = basis.steps();
        RealMatrix rows = MatrixUtils.createRealMatrix(2 * steps, basis.size());
        RealMatrix targets = MatrixUtils.createRealMatrix(2 * steps, Basis.FIXED + SET_POINTS);
        for (int k = 0; k < steps; k++) {
            rows.setRow(k, tracking.apply(k + 1));
            rows.setRow(steps + k, Basis.mix(JERK_WEIGHT, basis.row(3, k), 0, basis.row(3, k)));
            targets.setEntry(k, Basis.FIXED + k * SET_POINTS / steps, 1);
        }
        frenet = Matrices.leastSquares(rows, targets);
        projection = new Projection(backend, constraints, samples);
        input = new float[Basis.FIXED + SET_POINTS][samples];
        coefficients = new float[basis.size()][samples];
        motion = new float[derivatives.length][steps + 1][samples];
        Arrays.setAll(
                derivatives,
                order -> Matrices.floats(IntStream.rangeClosed(0, steps)
                        .mapToObj(k -> basis.row(order, k))
                        .toArray(double[][]::new)));
        lower = new double[constraints.size()];
        upper = new double[constraints.size()];
    }

    public void start(double position, double speed, double acceleration) {
        double[] fixed = basis.start(position, speed, acceleration);
        for (int i = 0; i < fixed.length; i++) {
            Arrays.fill(input[i], (float) fixed[i]);
        }
    }

    public void bound(int constraint, double least, double most) {
        lower[constraint] = least;
        upper[constraint] = most;
    }

    /** A sample's position, speed or acceleration (order 0, 1 or 2) at a step. */
    public double value(int order, int step, int sample) {
        return motion[order][step][sample];
    }

    void plan(double[][] setPoints, int first, double[] residuals) {
        for (int sample = 0; sample < setPoints.length; sample++) {
            for (int i = 0; i < SET_POINTS; i++) {
                input[Basis.FIXED + i][sample] = (float) setPoints[sample][first + i];
            }
        }
        backend.multiply(frenet, input, coefficients);
        projection.project(coefficients, lower, upper, PROJECTION_ITERATIONS, residuals);
        for (int order = 0; order < derivatives.length; order++) {
            backend.multiply(derivatives[order], coefficients, motion[order]);
        }
    }
}
