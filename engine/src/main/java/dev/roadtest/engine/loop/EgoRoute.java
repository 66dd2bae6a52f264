package dev.roadtest.engine.loop;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Gear;
import dev.roadtest.api.Route;
import dev.roadtest.api.RouteGoal;
import dev.roadtest.api.TrafficSignal;
import dev.roadtest.engine.road.LaneRoute;
import dev.roadtest.engine.road.RouteMap;
import dev.roadtest.engine.storyboard.Playback;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.spi.RouteSignal;
import dev.roadtest.spi.Scene;
import dev.roadtest.support.MapSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * The ego's route, the gear in which it is to be driven, and the ego's place on it. The route runs in the direction of
 * travel, and is made anew when the scenario moves the ego, reroutes it or turns that direction round.
 */
final class EgoRoute {
    private static final double LENGTH = 20_000;
    private static final double SIGNALS_BEHIND = 5;
    private static final double SIGNALS_DRAWN_BEHIND = 60;
    private static final double SIGNALS_AHEAD = 200;

    /** The m/s under which a speed has no direction. */
    private static final double STILL = 0.01;

    private final Playback playback;
    private final Entity entity;
    private final SignalLog signalLog = new SignalLog();
    private LaneRoute route;
    private Route line;
    private RouteMap map;

    /** Metres from the route to the line. */
    private double shift;

    private Supplier<Optional<RouteGoal>> scenarioGoal;

    private Gear gear = Gear.FORWARD;
    private Route.Frenet position = new Route.Frenet(0, 0);
    private int teleports;
    private int routings;

    EgoRoute(Playback playback, ActorState ego) {
        this.playback = playback;
        entity = playback.entity(ego.name());
        route = routeFrom(ego);
        line = route;
        map = playback.map(route);
        scenarioGoal = goalOn(route);
    }

    /** Returns whether the route changed. */
    boolean follow(ActorState ego, boolean fresh) {
        Gear before = gear;
        gear = wantedGear(ego);
        boolean changed = fresh || gear != before || teleported() || routings != entity.routings();
        if (changed) {
            route = routeFrom(ego.facing(gear));
            // A car backs along the road from where it is, and does not first make for the middle of a lane.
            shift = gear == Gear.FORWARD
                    ? 0
                    : route.project(ego.pose().x(), ego.pose().y(), 0).offset();
            line = gear == Gear.FORWARD ? route : new ParallelRoute(route, shift);
            map = playback.map(route);
            scenarioGoal = goalOn(route);
        }
        position = line.project(ego.pose().x(), ego.pose().y(), changed ? 0 : position.s());
        return changed;
    }

    /** Whether the scenario has moved the ego since the last {@link #follow}. */
    boolean teleported() {
        return teleports != entity.teleports();
    }

    Route route() {
        return line;
    }

    Gear gear() {
        return gear;
    }

    Route.Frenet position() {
        return position;
    }

    /** Those on the route from just behind the ego to as far as a planner is shown. None faces a car that reverses. */
    List<TrafficSignal> signals(Scene scene) {
        return gear == Gear.REVERSE
                ? List.of()
                : route.signals(position.s() - SIGNALS_BEHIND, position.s() + SIGNALS_AHEAD, scene.signals());
    }

    /** The lights and signs near the ego that no earlier call gave, or gave in another state. */
    List<RouteSignal> newSignals(Scene scene) {
        return gear == Gear.REVERSE || !route.hasSignals()
                ? List.of()
                : signalLog.changes(route, position.s() - SIGNALS_DRAWN_BEHIND, position.s() + SIGNALS_AHEAD, scene);
    }

    /**
     * The map and the goal as they are now.
     *
     * @param toGo m that are left to the goal of the settings, if they give one
     */
    MapSource mapSource(OptionalDouble toGo) {
        RouteMap around = map;
        Route along = line;
        double s = position.s();
        double aside = shift;
        return new MapSource(
                once(() -> around.around(s, aside)),
                toGo.isEmpty()
                        ? scenarioGoal
                        : () -> {
                            Route.Point at = along.at(s + toGo.getAsDouble());
                            return Optional.of(
                                    new RouteGoal(at.x(), at.y(), OptionalDouble.of(s + toGo.getAsDouble())));
                        });
    }

    private Supplier<Optional<RouteGoal>> goalOn(LaneRoute along) {
        return once(() ->
                playback.goal(entity).map(at -> new RouteGoal(at.x(), at.y(), along.passing(at.x(), at.y()))));
    }

    private static <T> Supplier<T> once(Supplier<T> source) {
        List<T> known = new ArrayList<>(1);
        return () -> {
            if (known.isEmpty()) {
                known.add(source.get());
            }
            return known.get(0);
        };
    }

    /** A script's gear shows in the ego's motion, and a planner's in the speed that the scenario asks for. */
    private Gear wantedGear(ActorState ego) {
        double speed = entity.isTakenOver() ? entity.requestedSpeed().orElse(0) : ego.speed();
        if (Math.abs(speed) > STILL) {
            return speed < 0 ? Gear.REVERSE : Gear.FORWARD;
        }
        return entity.isTakenOver() && !entity.isAskedToStop() ? Gear.FORWARD : gear;
    }

    private LaneRoute routeFrom(ActorState ego) {
        teleports = entity.teleports();
        routings = entity.routings();
        return playback.route(entity, ego.pose(), LENGTH);
    }
}
