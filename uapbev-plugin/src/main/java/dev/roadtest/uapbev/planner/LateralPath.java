package dev.roadtest.uapbev.planner;

import dev.roadtest.uapbev.optimiser.CubicSpline;
import dev.roadtest.uapbev.optimiser.FrenetPlanner;

/**
 * The Frenet planner's way from the ego's offset to a set-point, as a function of distance at the present speed, and the way back from there.
 *
 * @param start the ego's s
 * @param pace the m/s at which the spline's clock passes distance
 * @param backFrom the s at which the way back begins
 * @param back metres by which that moves to the left
 */
public record LateralPath(
        CubicSpline spline, double start, double pace, double backFrom, double backLength, double back) {
    /** Below this speed in m/s the path no longer tightens. */
    private static final double CRAWL = 3;

    /** With no way back. */
    public static LateralPath of(FrenetState from, double target, boolean brisk) {
        double pace = Math.max(from.speed(), CRAWL);
        double gain = from.speed() > CRAWL ? Math.max(0, from.acceleration()) : 0;
        double sideways = from.bend() * pace * pace + from.slope() * gain;
        CubicSpline spline = brisk
                ? FrenetPlanner.brisklyTowards(target, from.offset(), from.slope() * pace, sideways)
                : FrenetPlanner.towards(target, from.offset(), from.slope() * pace, sideways);
        return new LateralPath(spline, from.s(), pace, from.s(), 1, 0);
    }

    /** With a way back to the route over some metres from an s on. */
    LateralPath returning(double from, double length) {
        return new LateralPath(spline, start, pace, from, length, -spline.position(CubicSpline.HORIZON));
    }

    /** Without the way back. */
    double offset(double s) {
        return spline.position((s - start) / pace);
    }

    double slope(double s) {
        return spline.speed((s - start) / pace) / pace;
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
