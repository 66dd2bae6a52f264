package dev.roadtest.uapbev.perception;

import java.util.List;

/**
 * The interacting multiple model filter along one axis: one Kalman filter for steady driving and one for manoeuvres, mixed by how
 * well each explains the measurements. So it is calm, and yet quick when something brakes.
 */
final class AxisImmFilter {
    /** Per second: how often a manoeuvre ends. */
    private static final double ENDING = 2;

    private final AxisDynamics dynamics;
    private final AxisKalmanFilter steady = new AxisKalmanFilter();
    private final AxisKalmanFilter agile = new AxisKalmanFilter();
    private double manoeuvring = 0.03;
    private double spread;

    /**
     * How an object moves along an axis.
     *
     * @param steadyJerk the density of the white jerk in steady driving, in m²/s⁵
     * @param agileAcceleration that of the white acceleration in a manoeuvre, in m²/s³
     * @param manoeuvres how many begin per second
     * @param drift the variance that the sensor's drift gains per second, over that of one measurement
     */
    record AxisDynamics(
            double steadyJerk, double agileJerk, double agileAcceleration, double manoeuvres, double drift) {}

    /** Starts at position 0, from a guess of the speed. The spreads are standard deviations. */
    AxisImmFilter(AxisDynamics dynamics, double spread, double speed, double speedSpread) {
        this.dynamics = dynamics;
        this.spread = spread;
        for (AxisKalmanFilter filter : List.of(steady, agile)) {
            filter.state[1] = speed;
            filter.covariance[0] = spread * spread;
            filter.covariance[4] = speedSpread * speedSpread;
            filter.covariance[8] = dynamics.steadyJerk();
        }
    }

    void advance(double dt) {
        double begins = (1 - manoeuvring) * Math.min(0.5, dynamics.manoeuvres() * dt);
        double ends = manoeuvring * Math.min(0.5, ENDING * dt);
        manoeuvring += begins - ends;
        mix(ends / (1 - manoeuvring), begins / manoeuvring);
        double drift = dynamics.drift() * spread * spread;
        steady.advance(dt, dynamics.steadyJerk(), 0, drift);
        agile.advance(dt, dynamics.agileJerk(), dynamics.agileAcceleration(), drift);
    }

    void measure(double position, double spread) {
        this.spread = spread;
        weigh(steady.measure(0, position, spread), agile.measure(0, position, spread));
    }

    void measureSpeed(double speed, double spread) {
        weigh(steady.measure(1, speed, spread), agile.measure(1, speed, spread));
    }

    /** Gives the position, and counts from there from now on. */
    double takePosition() {
        double position = mean(0);
        steady.state[0] -= position;
        agile.state[0] -= position;
        return position;
    }

    /** Sets the speed, and forgets the acceleration. */
    void restart(double speed) {
        steady.state[1] = agile.state[1] = speed;
        steady.state[2] = agile.state[2] = 0;
    }

    double speed() {
        return mean(1);
    }

    double acceleration() {
        return mean(2);
    }

    /** The speed's standard deviation in steady driving. */
    double speedSpread() {
        return Math.sqrt(steady.covariance[4]);
    }

    private double mean(int order) {
        return steady.state[order] + manoeuvring * (agile.state[order] - steady.state[order]);
    }

    private void weigh(double ifSteady, double ifAgile) {
        manoeuvring = Math.max(
                1e-6,
                Math.min(1 - 1e-6, manoeuvring * ifAgile / (manoeuvring * ifAgile + (1 - manoeuvring) * ifSteady)));
    }

    /** Gives each filter a share of the other. */
    private void mix(double toSteady, double toAgile) {
        double[] apart = new double[3];
        for (int i = 0; i < 3; i++) {
            apart[i] = agile.state[i] - steady.state[i];
            steady.state[i] += toSteady * apart[i];
            agile.state[i] -= toAgile * apart[i];
        }
        for (int at = 0; at < 9; at++) {
            double difference = agile.covariance[at] - steady.covariance[at];
            double scatter = apart[at / 3] * apart[at % 3];
            steady.covariance[at] += toSteady * (difference + (1 - toSteady) * scatter);
            agile.covariance[at] += toAgile * ((1 - toAgile) * scatter - difference);
        }
    }
}
