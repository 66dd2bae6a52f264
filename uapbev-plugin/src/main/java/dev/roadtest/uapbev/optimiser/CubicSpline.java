package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;

/**
 * A motion along one axis, in SI units: the paper's piecewise cubic. Its coefficients are the accelerations at the knots,
 * so every spline meets its start exactly, and a bound that holds at the knots holds between them.
 */
public final class CubicSpline {
    public static final int SPANS = 10;
    /** Seconds. */
    public static final double HORIZON = 5;

    /** Seconds. The first spans are short, so that braking can set in at once. */
    private static final double[] KNOTS = {0, 0.25, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4.25, HORIZON};

    private final double[] position = new double[SPANS + 1];
    private final double[] speed = new double[SPANS + 1];
    private final double[] acceleration = new double[SPANS + 1];

    /** From the start, and the acceleration at the end of each span. */
    public CubicSpline(double position, double speed, double acceleration, double[] coefficients) {
        this.position[0] = position;
        this.speed[0] = speed;
        this.acceleration[0] = acceleration;
        System.arraycopy(coefficients, 0, this.acceleration, 1, SPANS);
        for (int span = 0; span < SPANS; span++) {
            this.position[span + 1] = within(span, 0, duration(span));
            this.speed[span + 1] = within(span, 1, duration(span));
        }
    }

    /** The time at which a span begins. */
    public static double knot(int span) {
        return KNOTS[span];
    }

    public static double duration(int span) {
        return KNOTS[span + 1] - KNOTS[span];
    }

    public double position(double time) {
        return derivative(0, time);
    }

    public double speed(double time) {
        return derivative(1, time);
    }

    public double acceleration(double time) {
        return derivative(2, time);
    }

    /** What is left of it some seconds on, from another start. */
    public CubicSpline resumed(double seconds, double startSpeed, double startAcceleration) {
        double[] coefficients = new double[SPANS];
        Arrays.setAll(coefficients, span -> acceleration(KNOTS[span + 1] + seconds));
        return new CubicSpline(0, startSpeed, startAcceleration, coefficients);
    }

    /** Of order 0 to 3. Outside the horizon it is that of the nearer end. */
    double derivative(int order, double time) {
        double bounded = Math.max(0, Math.min(time, HORIZON));
        int span = 0;
        while (bounded > KNOTS[span + 1]) {
            span++;
        }
        return within(span, order, bounded - KNOTS[span]);
    }

    double coefficient(int span) {
        return acceleration[span + 1];
    }

    private double within(int span, int order, double t) {
        double jerk = (acceleration[span + 1] - acceleration[span]) / duration(span);
        return switch (order) {
            case 0 -> position[span] + t * (speed[span] + t * (acceleration[span] / 2 + t * jerk / 6));
            case 1 -> speed[span] + t * (acceleration[span] + t * jerk / 2);
            case 2 -> acceleration[span] + t * jerk;
            default -> jerk;
        };
    }
}
