package dev.roadtest.engine.geometry;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Route;
import java.util.ArrayList;
import java.util.List;

/**
 * Another actor as seen along the ego's route, in metres and seconds. Sideways is to the left.
 *
 * @param gap from the ego's front to its rear; negative once the ego's front is past that
 * @param span its length and the ego's together
 * @param sideGap the free space across the route; negative where their paths overlap
 * @param s of its middle, on the route
 * @param offset of its middle from the route
 * @param aside of its middle from the ego's
 * @param halfWidth across the route
 * @param speed along the route
 * @param acceleration along the route
 */
public record Neighbour(
        String name,
        double gap,
        double span,
        double sideGap,
        double s,
        double offset,
        double aside,
        double halfWidth,
        double speed,
        double sideSpeed,
        double acceleration) {

    /** Takes the ego's footprint, and where its middle is on the route. */
    public static Neighbour of(ActorState other, Footprint ego, Route.Frenet middle, Route route) {
        return of(other, Footprint.of(other), ego, middle, route);
    }

    /** The same for an actor whose footprint is known. */
    public static Neighbour of(ActorState other, Footprint shape, Footprint ego, Route.Frenet middle, Route route) {
        double forward = (shape.x() - ego.x()) * ego.cos() + (shape.y() - ego.y()) * ego.sin();
        Route.Frenet at = route.project(shape.x(), shape.y(), middle.s() + forward);
        double heading = route.at(at.s()).heading();
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        double reach = ego.halfLength() + shape.halfExtent(cos, sin);
        double halfWidth = shape.halfExtent(-sin, cos);
        return new Neighbour(
                other.name(),
                at.s() - middle.s() - reach,
                2 * reach,
                Math.abs(at.offset() - middle.offset()) - ego.halfWidth() - halfWidth,
                at.s(),
                at.offset(),
                at.offset() - middle.offset(),
                halfWidth,
                other.velocityX() * cos + other.velocityY() * sin,
                other.velocityY() * cos - other.velocityX() * sin,
                other.acceleration() * (shape.cos() * cos + shape.sin() * sin));
    }

    /** Each object of an observation, in order. */
    public static List<Neighbour> allOf(Observation observation) {
        Footprint body = Footprint.of(observation.ego());
        Route.Frenet middle = observation
                .route()
                .project(body.x(), body.y(), observation.position().s());
        List<Neighbour> all = new ArrayList<>(observation.objects().size());
        observation.objects().forEach(other -> all.add(of(other, body, middle, observation.route())));
        return all;
    }

    /** Whether it is ahead, and in the ego's path. */
    public boolean leads() {
        return gap >= 0 && sideGap < 0;
    }

    /** How fast it moves across the route towards the ego's path; negative if away. */
    public double approach() {
        return -Math.signum(aside) * sideSpeed;
    }
}
