package dev.roadtest.uapbev.prediction;

import java.util.List;

/** Tells a vehicle that will stay where it is from one that only waits. */
public final class Parking {
    /** The log odds for one that stands alone, and what each sign of waiting and each (m/s)² take off them. */
    private static final double ALONE = 3;

    private static final double WAITS = 7;
    private static final double PER_SQUARED_SPEED = 1.5;

    /** Metres along and across within which what stands makes a queue. */
    private static final double QUEUE = 12;

    private static final double BESIDE = 4.5;

    private Parking() {}

    /** The probability that an obstacle is parked, among all of them and with the s of the next stop line. */
    public static double chance(PredictedObstacle one, List<PredictedObstacle> all, double stopLine) {
        boolean queues = all.stream()
                .anyMatch(other -> other != one
                        && other.isBelieved()
                        && Math.abs(other.speed(0)) < 2
                        && Math.abs(other.s(0) - one.s(0)) < QUEUE
                        && Math.abs(other.offset(0) - one.offset(0)) < BESIDE);
        double speed = one.track().speed();
        double odds = ALONE
                - PER_SQUARED_SPEED * speed * speed
                - (one.track().history().hasMoved() ? WAITS : 0)
                - (queues ? WAITS : 0)
                - (stopLine - one.front(0) < QUEUE ? WAITS : 0);
        return 1 / (1 + Math.exp(-odds));
    }
}
