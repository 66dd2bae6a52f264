package dev.roadtest.engine.run;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Route;

/** The ego's route and its place on it. The route is made anew when the scenario moves the ego. */
final class Course {
    private static final double LENGTH = 20_000;

    private final Preparation prepared;
    private Route route;
    private Route.Frenet position = new Route.Frenet(0, 0);
    private int teleports;

    Course(Preparation prepared, ActorState ego) {
        this.prepared = prepared;
        route = routeFrom(ego);
    }

    /** Returns whether the route changed. */
    boolean follow(ActorState ego, boolean fresh) {
        boolean changed = fresh || teleported(ego.name());
        if (changed) {
            route = routeFrom(ego);
        }
        position = route.project(ego.pose().x(), ego.pose().y(), changed ? 0 : position.s());
        return changed;
    }

    /** Whether the scenario has moved the ego since the last {@link #follow}. */
    boolean teleported(String ego) {
        return teleports != prepared.playback().entity(ego).teleports();
    }

    Route route() {
        return route;
    }

    Route.Frenet position() {
        return position;
    }

    private Route routeFrom(ActorState ego) {
        teleports = prepared.playback().entity(ego.name()).teleports();
        return prepared.loaded().roads().route(ego.pose(), LENGTH);
    }
}
