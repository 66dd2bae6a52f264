package dev.roadtest.uapbev.planner;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Route;
import dev.roadtest.api.Trajectory;
import dev.roadtest.uapbev.optimiser.CubicSpline;
import dev.roadtest.uapbev.prediction.SampledRoute;
import java.util.ArrayList;
import java.util.List;

/**
 * The ego's reference point in the Frenet frame, in SI units. Sideways motion is a function of distance, not of time, so
 * that it stays drivable down to a standstill. Offsets count from the reference line's inset.
 *
 * @param speed the rate of {@code s}
 * @param slope the first derivative of the offset by {@code s}
 * @param bend the second
 */
public record FrenetState(double s, double speed, double acceleration, double offset, double slope, double bend) {
    private static final double STEEPEST = 1.2;

    /** The most m/s² of a measured acceleration that a plan starts with, and half the most braking. A recording's are mostly noise. */
    private static final double HANDED_OVER = 1.5;

    /** The ego as measured. */
    static FrenetState of(ActorState ego, Route.Frenet at, SampledRoute reference) {
        Route.Point line = reference.route().at(at.s());
        double stretch = stretch(line, at.offset());
        double yaw = Math.max(
                -STEEPEST, Math.min(STEEPEST, Math.IEEEremainder(ego.pose().heading() - line.heading(), 2 * Math.PI)));
        double bend = ego.speed() > 1 ? ego.yawRate() / ego.speed() - line.curvature() / stretch : 0;
        double sharpest = HANDED_OVER / (ego.speed() * ego.speed() + 1);
        return new FrenetState(
                at.s(),
                Math.max(0, ego.speed()) * Math.cos(yaw) / stretch,
                Math.max(-2 * HANDED_OVER, Math.min(HANDED_OVER, ego.acceleration())),
                at.offset() - reference.inset(at.s()),
                stretch * Math.tan(yaw) - reference.insetSlope(at.s()),
                Math.max(-sharpest, Math.min(sharpest, bend)));
    }

    /** The states at each step of two splines that start here; below the path's pace, the second's clock slows. What is left of a residual must not make the ego reverse. */
    public List<FrenetState> follow(CubicSpline along, CubicSpline across, LateralPath path) {
        double least = path.pace();
        List<FrenetState> states = new ArrayList<>(PlanningTask.STEPS + 1);
        double distance = 0;
        double clock = 0;
        for (int k = 0; k <= PlanningTask.STEPS; k++) {
            double time = k * PlanningTask.STEP;
            double gained = Math.max(0, along.position(time) - distance);
            distance += gained;
            clock += Math.min(PlanningTask.STEP, gained / least);
            double forward = Math.max(0, along.speed(time));
            double gaining = along.speed(time) < 0 ? 0 : along.acceleration(time);
            double pace = Math.max(forward, least);
            double steepness = across.speed(clock) / pace;
            double gain = forward > least ? gaining : 0;
            double turning = (across.acceleration(clock) - steepness * gain) / (pace * pace);
            states.add(new FrenetState(
                    s + distance,
                    forward,
                    gaining,
                    across.position(clock) + path.wayBack(s + distance),
                    steepness + path.wayBackSlope(s + distance),
                    turning));
        }
        return states;
    }

    /** This state in the world frame. */
    Trajectory.Point toWorld(SampledRoute reference, double time) {
        Route.Point line = reference.route().at(s);
        double left = offset + reference.inset(s);
        double steepness = slope + reference.insetSlope(s);
        double stretch = stretch(line, left);
        double pathPerS = Math.sqrt(stretch * stretch + steepness * steepness);
        return new Trajectory.Point(
                time,
                line.x() - left * Math.sin(line.heading()),
                line.y() + left * Math.cos(line.heading()),
                line.heading() + Math.atan(steepness / stretch),
                speed * pathPerS,
                acceleration * pathPerS);
    }

    private static double stretch(Route.Point line, double offset) {
        return Math.max(0.2, 1 - line.curvature() * offset);
    }
}
