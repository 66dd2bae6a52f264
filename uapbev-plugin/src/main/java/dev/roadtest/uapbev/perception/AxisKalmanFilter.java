package dev.roadtest.uapbev.perception;

import java.util.Arrays;

/** A Kalman filter of position, speed and acceleration along one axis. Measured positions have heavy tails, so an outlier is damped. */
final class AxisKalmanFilter {
    /** The degrees of freedom of Student's t for a measured position, and that distribution's squared scale over its variance. */
    private static final double FREEDOM = 4;

    private static final double CORE = 0.5;

    final double[] state = new double[3];
    final double[] covariance = new double[9];

    /** The densities are those of a white jerk in m²/s⁵, a white acceleration in m²/s³, and the sensor's drift in m²/s. */
    void advance(double dt, double jerkDensity, double accelerationDensity, double driftDensity) {
        move(state, 0, 1, dt);
        for (int i = 0; i < 3; i++) {
            move(covariance, 3 * i, 1, dt);
        }
        for (int j = 0; j < 3; j++) {
            move(covariance, j, 3, dt);
        }
        double[] jerk = {dt * dt / 2, dt, 1};
        double[] acceleration = {dt / 2, 1, 0};
        for (int at = 0; at < 9; at++) {
            covariance[at] += dt
                    * (jerkDensity * jerk[at / 3] * jerk[at % 3]
                            + accelerationDensity * acceleration[at / 3] * acceleration[at % 3]);
        }
        covariance[0] += dt * driftDensity;
    }

    /** Takes in a position (order 0) or a speed (1) with a standard deviation, and gives its likelihood. */
    double measure(int order, double value, double spread) {
        double innovation = value - state[order];
        double own = covariance[4 * order];
        double variance = own + CORE * spread * spread;
        double surprise = innovation * innovation / variance;
        double damped = own + CORE * spread * spread * Math.max(1, (FREEDOM + surprise) / (FREEDOM + 1));
        double[] row = Arrays.copyOfRange(covariance, 3 * order, 3 * order + 3);
        for (int i = 0; i < 3; i++) {
            state[i] += row[i] / damped * innovation;
            for (int j = 0; j < 3; j++) {
                covariance[3 * i + j] -= row[i] * row[j] / damped;
            }
        }
        double tail = 1 + surprise / FREEDOM;
        return 1 / (tail * tail * Math.sqrt(tail * variance));
    }

    private static void move(double[] values, int at, int stride, double dt) {
        values[at] += dt * values[at + stride] + dt * dt / 2 * values[at + 2 * stride];
        values[at + stride] += dt * values[at + 2 * stride];
    }
}
