package dev.roadtest.uapbev.planner;

import dev.roadtest.uapbev.optimiser.CubicSpline;
import dev.roadtest.uapbev.optimiser.FrenetPlanner;
import dev.roadtest.uapbev.optimiser.RolloutClock;

/**
 * The Frenet planner's way from the ego's offset to a set-point, as a function of distance at the present speed, and the way back from there.
 *
 * @param start the ego's s
 * @param speed the m/s at which it is laid along the route
 * @param pace the m/s below which the spline's clock slows with the ego, so that the path no longer tightens
 * @param backFrom the s at which the way back begins
 * @param back metres by which that moves to the left
 */
public record LateralPath(
        CubicSpline spline, double start, double speed, double pace, double backFrom, double backLength, double back) {
    /** The least pace in m/s. */
    private static final double CRAWL = 3;

    /** In a hurry the pace is this share of the speed, so that the ego gets over while it brakes. */
    private static final double HURRIED = 0.5;

    /** With no way back. */
    public static LateralPath of(FrenetState from, double target, boolean brisk) {
        double speed = Math.max(from.speed(), CRAWL);
        double pace = brisk ? Math.max(HURRIED * speed, CRAWL) : speed;
        // The clock runs with the time while the ego is faster than the pace, and with the distance otherwise.
        double gain =
                from.speed() > pace || (from.speed() > CRAWL && from.acceleration() > 0) ? from.acceleration() : 0;
        double sideways = from.bend() * speed * speed + from.slope() * gain;
        CubicSpline spline = brisk
                ? FrenetPlanner.brisklyTowards(target, from.offset(), from.slope() * speed, sideways)
                : FrenetPlanner.towards(target, from.offset(), from.slope() * speed, sideways);
        return new LateralPath(spline, from.s(), speed, pace, from.s(), 1, 0);
    }

    /** With a way back to the route over some metres from an s on. */
    LateralPath returning(double from, double length) {
        return new LateralPath(spline, start, speed, pace, from, length, -spline.position(CubicSpline.HORIZON));
    }

    /** The offset at which a motion leaves the ego after the horizon, without the way back. */
    double reached(LongitudinalProfile speeds) {
        double clock = 0;
        for (int k = 0; k < RolloutClock.STEPS; k++) {
            clock += RolloutClock.interval(k) * Math.min(1, speeds.speed(k) / pace);
        }
        return spline.position(Math.min(clock, CubicSpline.HORIZON));
    }

    /** Without the way back. */
    double offset(double s) {
        return spline.position((s - start) / speed);
    }

    double slope(double s) {
        return spline.speed((s - start) / speed) / speed;
    }

    /** Metres that the way back adds to the offset. */
    double wayBack(double s) {
        double done = done(s);
        return back * done * done * (3 - 2 * done);
    }

    double wayBackSlope(double s) {
        double done = done(s);
        return 6 * back * done * (1 - done) / backLength;
    }

    private double done(double s) {
        return Math.max(0, Math.min(1, (s - backFrom) / backLength));
    }
}
