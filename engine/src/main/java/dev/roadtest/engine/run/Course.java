package dev.roadtest.engine.run;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Route;
import dev.roadtest.engine.storyboard.Playback;
import dev.roadtest.engine.storyboard.world.Entity;

/** The ego's route and its place on it. The route is made anew when the scenario moves or reroutes the ego. */
final class Course {
    private static final double LENGTH = 20_000;

    private final Playback playback;
    private final Entity entity;
    private Route route;
    private Route.Frenet position = new Route.Frenet(0, 0);
    private int teleports;
    private int routings;

    Course(Playback playback, ActorState ego) {
        this.playback = playback;
        entity = playback.entity(ego.name());
        route = routeFrom(ego);
    }

    /** Returns whether the route changed. */
    boolean follow(ActorState ego, boolean fresh) {
        boolean changed = fresh || teleported() || routings != entity.routings();
        if (changed) {
            route = routeFrom(ego);
        }
        position = route.project(ego.pose().x(), ego.pose().y(), changed ? 0 : position.s());
        return changed;
    }

    /** Whether the scenario has moved the ego since the last {@link #follow}. */
    boolean teleported() {
        return teleports != entity.teleports();
    }

    Route route() {
        return route;
    }

    Route.Frenet position() {
        return position;
    }

    private Route routeFrom(ActorState ego) {
        teleports = entity.teleports();
        routings = entity.routings();
        return playback.route(entity, ego.pose(), LENGTH);
    }
}
