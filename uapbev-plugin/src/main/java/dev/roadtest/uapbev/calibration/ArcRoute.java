package dev.roadtest.uapbev.calibration;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;

/**
 * A route of constant curvature in 1/m from the origin along x, for scenes that need no road file.
 *
 * @param sideLanes lanes on each side that run the same way
 * @param oncomingLanes further lanes on the left
 */
public record ArcRoute(double curvature, double length, int sideLanes, int oncomingLanes) implements Route {
    /** Metres. */
    public static final double LANE = 3.5;

    @Override
    public Point at(double s) {
        double heading = curvature * s;
        double edge = LANE * (sideLanes + 0.5);
        return new Point(
                curvature == 0 ? s : Math.sin(heading) / curvature,
                curvature == 0 ? 0 : (1 - Math.cos(heading)) / curvature,
                heading,
                curvature,
                new Bounds(-LANE / 2, LANE / 2),
                new Bounds(-edge, edge),
                new Bounds(-edge, edge + LANE * oncomingLanes),
                Double.POSITIVE_INFINITY);
    }

    @Override
    public Frenet project(double x, double y, double nearS) {
        if (curvature == 0) {
            return new Frenet(x, y);
        }
        double angle = Math.atan2(curvature * x, 1 - curvature * y);
        return new Frenet(
                nearS + Math.IEEEremainder(angle - curvature * nearS, 2 * Math.PI) / curvature,
                (1 - Math.hypot(curvature * x, 1 - curvature * y)) / curvature);
    }

    /** An actor whose reference point has these Frenet coordinates and rates, facing where it moves. */
    public ActorState state(
            Actor actor, double s, double offset, double rate, double lateralSpeed, double acceleration) {
        Point line = at(s);
        double along = rate * (1 - curvature * offset);
        double heading = line.heading() + Math.atan2(lateralSpeed, along);
        double speed = Math.hypot(along, lateralSpeed);
        Pose pose = Pose.of(
                line.x() - offset * Math.sin(line.heading()), line.y() + offset * Math.cos(line.heading()), heading);
        return new ActorState(
                actor,
                pose,
                speed,
                speed * Math.cos(heading),
                speed * Math.sin(heading),
                acceleration,
                curvature * rate);
    }
}
