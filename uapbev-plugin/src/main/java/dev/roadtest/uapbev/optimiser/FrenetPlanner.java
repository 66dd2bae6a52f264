package dev.roadtest.uapbev.optimiser;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Turns set-points into splines by least squares. That is linear, so a sample is the nominal motion plus one small matrix
 * times its set-points, and the analytic cost of leaving the nominal motion is a quadratic form.
 */
public final class FrenetPlanner {
    /** Each axis has a set-point for each quarter of the horizon. */
    public static final int QUARTERS = 4;

    private static final int POINTS = 100;
    private static final double QUARTER = CubicSpline.HORIZON / QUARTERS;

    /** Weights of the squared position, speed, acceleration and jerk along the route. */
    private static final double[] FOLLOWING = {0, 0.3, 1, 0.06};
    /** Across the route. They give a lane change of about four seconds that barely overshoots. */
    private static final double[] STEERING = {1, 1.02, 0.66, 0.56};
    /** How much more a departure across the route costs than one along it. */
    private static final double LATERAL_WEIGHT = 3;

    private static final RealMatrix ALONG = gram(FOLLOWING);
    private static final RealMatrix ACROSS = gram(STEERING);
    private static final RealMatrix FROM_START = fromStart(STEERING);

    /** The same way, 1.5 times as quick. */
    private static final RealMatrix BRISKLY = fromStart(IntStream.range(0, STEERING.length)
            .mapToDouble(order -> STEERING[order] / Math.pow(1.5, 2 * order))
            .toArray());

    private FrenetPlanner() {}

    /** The way from a lateral state to an offset. */
    public static CubicSpline towards(double target, double offset, double speed, double acceleration) {
        return new CubicSpline(
                offset, speed, acceleration, FROM_START.operate(new double[] {offset - target, speed, acceleration}));
    }

    /** The same in a hurry. */
    public static CubicSpline brisklyTowards(double target, double offset, double speed, double acceleration) {
        return new CubicSpline(
                offset, speed, acceleration, BRISKLY.operate(new double[] {offset - target, speed, acceleration}));
    }

    /** The analytic cost of driving one spline in place of the nominal one. */
    public static double effort(int axis, CubicSpline nominal, CubicSpline driven) {
        RealVector change = MatrixUtils.createRealVector(IntStream.range(0, CubicSpline.SPANS)
                .mapToDouble(span -> driven.coefficient(span) - nominal.coefficient(span))
                .toArray());
        return effort(axis).operate(change).dotProduct(change);
    }

    /** From an axis' set-points to the change in its coefficients. */
    static RealMatrix response(int axis) {
        RealMatrix response = MatrixUtils.createRealMatrix(CubicSpline.SPANS, QUARTERS);
        RealMatrix inverse = MatrixUtils.inverse(axis == 0 ? ALONG : ACROSS);
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            double from = quarter * QUARTER;
            DoubleUnaryOperator rising = t -> t > from && t < from + QUARTER ? 1 : 0;
            DoubleUnaryOperator ramp = t -> Math.max(0, 1 - Math.abs(t - from - QUARTER) / QUARTER);
            DoubleUnaryOperator slope = t -> (rising.applyAsDouble(t) - rising.applyAsDouble(t - QUARTER)) / QUARTER;
            RealVector pull =
                    axis == 0 ? pull(FOLLOWING, 1, ramp).add(pull(FOLLOWING, 2, slope)) : pull(STEERING, 0, rising);
            response.setColumnVector(quarter, inverse.operate(pull));
        }
        return response;
    }

    /** The quadratic form of a change in an axis' coefficients: the mean of its weighted squared derivatives. */
    static RealMatrix effort(int axis) {
        return axis == 0 ? ALONG : ACROSS.scalarMultiply(LATERAL_WEIGHT);
    }

    /** The weights of the coefficients in a derivative at some time. */
    static RealVector row(int order, double time) {
        double[] row = new double[CubicSpline.SPANS];
        for (int span = 0; span < row.length; span++) {
            double[] unit = new double[CubicSpline.SPANS];
            unit[span] = 1;
            row[span] = new CubicSpline(0, 0, 0, unit).derivative(order, time);
        }
        return MatrixUtils.createRealVector(row);
    }

    private static RealMatrix fromStart(double[] weights) {
        RealMatrix pulls = MatrixUtils.createRealMatrix(CubicSpline.SPANS, 3);
        for (int i = 0; i < 3; i++) {
            CubicSpline drift =
                    new CubicSpline(i == 0 ? 1 : 0, i == 1 ? 1 : 0, i == 2 ? 1 : 0, new double[CubicSpline.SPANS]);
            for (int order = 0; order < STEERING.length; order++) {
                int of = order;
                pulls.setColumnVector(
                        i, pulls.getColumnVector(i).subtract(pull(weights, of, t -> drift.derivative(of, t))));
            }
        }
        return MatrixUtils.inverse(gram(weights)).multiply(pulls);
    }

    private static RealMatrix gram(double[] weights) {
        RealMatrix sum = MatrixUtils.createRealMatrix(CubicSpline.SPANS, CubicSpline.SPANS);
        for (int order = 0; order < weights.length; order++) {
            for (int k = 0; k < POINTS; k++) {
                RealVector row = row(order, time(k));
                sum = sum.add(row.outerProduct(row).scalarMultiply(weights[order] / POINTS));
            }
        }
        return sum;
    }

    /** The normal equations' right side for what one derivative should be. */
    private static RealVector pull(double[] weights, int order, DoubleUnaryOperator wanted) {
        RealVector sum = MatrixUtils.createRealVector(new double[CubicSpline.SPANS]);
        for (int k = 0; k < POINTS; k++) {
            sum.combineToSelf(1, weights[order] * wanted.applyAsDouble(time(k)) / POINTS, row(order, time(k)));
        }
        return sum;
    }

    private static double time(int point) {
        return (point + 0.5) * CubicSpline.HORIZON / POINTS;
    }
}
