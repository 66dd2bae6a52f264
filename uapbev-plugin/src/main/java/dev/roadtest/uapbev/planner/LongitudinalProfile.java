package dev.roadtest.uapbev.planner;

import dev.roadtest.uapbev.optimiser.CubicSpline;
import dev.roadtest.uapbev.optimiser.RolloutClock;

/** A motion along the route under a law for the acceleration, with a limited jerk. It goes on past its spline. */
public final class LongitudinalProfile {
    /** M/s² on a free road. */
    private static final double ACCELERATION = 2;

    private static final double SPEED_GAIN = 0.8;
    private static final double JERK = 2.5;

    /** Seconds in which the acceleration settles on its set-point in calm driving. */
    private static final double SETTLING = 0.4;

    /** Braking beyond this, in m/s², is applied ever more sharply. */
    private static final double URGENT = 2.5;

    private final CubicSpline spline;

    /** Metres now and at each step of the {@link RolloutClock}. */
    private final double[] distances = new double[RolloutClock.STEPS + 1];

    /** The highest acceleration that something allows. */
    @FunctionalInterface
    public interface AccelerationLimit {
        /** At a time from now, after some metres, at a speed. */
        double at(double time, double distance, double speed);
    }

    /** Makes for the cruising speed, within a limit. */
    public LongitudinalProfile(PlanningTask task, AccelerationLimit limit) {
        double first = Math.max(task.start().acceleration(), -2 * task.start().speed() / CubicSpline.duration(0));
        double[] coefficients = new double[CubicSpline.SPANS];
        double distance = 0;
        double speed = task.start().speed();
        double acceleration = first;
        for (int span = 0; span < CubicSpline.SPANS; span++) {
            double h = CubicSpline.duration(span);
            double coasting = speed + acceleration * h / 2;
            double wanted = wanted(
                    task, limit, CubicSpline.knot(span) + h / 2, distance + (speed + coasting) * h / 4, coasting);
            double haste = Math.max(0, -wanted - URGENT);
            double gap = wanted - acceleration;
            double change = gap < 0
                    ? Math.max(-gap * Math.expm1(-h * (1 + haste) / SETTLING), -h * (JERK + 8 * haste))
                    : Math.min(
                            -gap * Math.expm1(-h * Math.max(1, -acceleration / 2) / SETTLING),
                            h * Math.max(JERK, -3 * acceleration));
            // The brake is let off just in time for the next span to end at a standstill.
            double next = CubicSpline.duration(Math.min(span + 1, CubicSpline.SPANS - 1));
            coefficients[span] = Math.max(acceleration + change, -2 * coasting / (h + next));
            distance += h * (speed + h * (acceleration / 3 + coefficients[span] / 6));
            acceleration = coefficients[span];
            speed = coasting + acceleration * h / 2;
        }
        spline = new CubicSpline(0, task.start().speed(), first, coefficients);
        for (int k = 0; k < RolloutClock.SPLINE_STEPS; k++) {
            distances[k + 1] = Math.max(distances[k], spline.position(RolloutClock.time(k)));
        }
        for (int k = RolloutClock.SPLINE_STEPS; k < RolloutClock.STEPS; k++) {
            double h = RolloutClock.interval(k);
            double next = Math.max(0, speed + h * wanted(task, limit, RolloutClock.time(k - 1), distances[k], speed));
            distances[k + 1] = distances[k] + h * (Math.max(0, speed) + next) / 2;
            speed = next;
        }
    }

    /** Brakes by some m/s² until it stands. */
    public static LongitudinalProfile braking(PlanningTask task, double deceleration) {
        return new LongitudinalProfile(task, (time, distance, speed) -> -deceleration);
    }

    public CubicSpline spline() {
        return spline;
    }

    /** Metres at a step of the {@link RolloutClock}. */
    public double distance(int step) {
        return distances[step + 1];
    }

    /** The mean m/s over that step. */
    public double speed(int step) {
        return (distances[step + 1] - distances[step]) / RolloutClock.interval(step);
    }

    private static double wanted(
            PlanningTask task, AccelerationLimit limit, double time, double distance, double speed) {
        double s = task.start().s() + distance;
        // The speed trails its set-point, which is therefore read ahead.
        double cruise = Math.min(task.cruise().applyAsDouble(s), task.cruise().applyAsDouble(s + speed / SPEED_GAIN));
        double free = Math.max(
                -task.slowing(),
                Math.min(Math.min(ACCELERATION, task.limits().maxAcceleration()), SPEED_GAIN * (cruise - speed)));
        return Math.max(-task.limits().maxDeceleration(), Math.min(free, limit.at(time, distance, speed)));
    }
}
