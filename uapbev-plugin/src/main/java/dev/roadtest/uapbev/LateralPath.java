package dev.roadtest.uapbev;

import dev.roadtest.uapbev.optimiser.FrenetPlanner;
import dev.roadtest.uapbev.optimiser.Spline;

/**
 * The Frenet planner's way from the ego's offset to a set-point, as a function of distance at the present speed.
 *
 * @param start the ego's s
 * @param pace the m/s at which the spline's clock passes distance
 */
record LateralPath(Spline spline, double start, double pace) {
    /** Below this speed in m/s the path no longer tightens. */
    private static final double CRAWL = 3;

    static LateralPath of(State from, double target) {
        double pace = Math.max(from.speed(), CRAWL);
        double gain = from.speed() > CRAWL ? Math.max(0, from.acceleration()) : 0;
        double sideways = from.bend() * pace * pace + from.slope() * gain;
        return new LateralPath(
                FrenetPlanner.towards(target, from.offset(), from.slope() * pace, sideways), from.s(), pace);
    }

    double offset(double s) {
        return spline.position((s - start) / pace);
    }

    double slope(double s) {
        return spline.speed((s - start) / pace) / pace;
    }
}
