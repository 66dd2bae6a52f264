package example;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Control;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.PlannerProvider;
import dev.roadtest.api.Route;

/** Keeps its lane, and follows whatever is ahead in it. */
public final class MyPlanner implements PlannerProvider {
    @Override
    public String name() {
        return "mine";
    }

    @Override
    public Planner create(PlannerContext context) {
        context.senseObjects(150);
        return seen -> new Control(acceleration(seen), steering(seen, context.limits().wheelbase()));
    }

    /** The intelligent driver model, in m/s². */
    private static double acceleration(Observation seen) {
        double speed = seen.ego().speed();
        double front = seen.position().s() + seen.ego().actor().box().front();
        double pressure = 0;
        for (ActorState other : seen.objects()) {
            Route.Frenet at = seen.positionOf(other);
            double gap = at.s() - other.actor().box().length() / 2 - front;
            if (gap > 0 && Math.abs(at.offset()) < 2.5) {
                double wanted = 2.5 + Math.max(0, 1.2 * speed + speed * (speed - other.speed()) / 4);
                pressure = Math.max(pressure, Math.pow(wanted / gap, 2));
            }
        }
        return 2 * (1 - Math.pow(speed / Math.max(0.1, seen.desiredSpeed()), 4) - pressure);
    }

    /** Pure pursuit of a point on the route, in radians at the front wheels. */
    private static double steering(Observation seen, double wheelbase) {
        Route.Point target = seen.route().at(seen.position().s() + 6 + seen.ego().speed() / 2);
        double dx = target.x() - seen.ego().pose().x();
        double dy = target.y() - seen.ego().pose().y();
        double bearing = Math.atan2(dy, dx) - seen.ego().pose().heading();
        return Math.atan(2 * wheelbase * Math.sin(bearing) / Math.hypot(dx, dy));
    }
}
