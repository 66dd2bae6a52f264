package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.world.Appearance;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.Place;
import dev.roadtest.engine.xosc.model.Actions;
import dev.roadtest.engine.xosc.model.Node;
import dev.roadtest.spi.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks an action on one entity at once, and gives a source of its executions. */
record PrivateActions(Production production, Entity actor) {
    Supplier<Action> of(Actions.PrivateAction action) {
        if (action.teleportAction != null) {
            Supplier<Place> place = production.locator.place(action.teleportAction.position);
            production.cast.declared(actor).added = true;
            return () -> () -> actor.teleport(place.get());
        }
        if (action.longitudinalAction != null) {
            return new SpeedActions(production, actor).of(action.longitudinalAction);
        }
        if (action.synchronizeAction != null) {
            return new SpeedActions(production, actor).of(action.synchronizeAction);
        }
        if (action.lateralAction != null) {
            return new SteeringActions(production, actor).of(action.lateralAction);
        }
        if (action.routingAction != null) {
            return new RoutingActions(production, actor).of(action.routingAction);
        }
        Action instant = instant(action);
        return () -> instant;
    }

    /** Whether it gives its entity a place, and so also applies to one that is not in the world. */
    static boolean places(Actions.PrivateAction action) {
        return action.teleportAction != null
                || (action.routingAction != null && action.routingAction.followTrajectoryAction != null);
    }

    private Action instant(Actions.PrivateAction action) {
        Appearance appearance = production.world.appearance();
        Actions.VisibilityAction visibility = action.visibilityAction;
        if (visibility != null) {
            return () -> appearance.setHiddenFromSensors(actor, !visibility.sensors);
        }
        if (action.trailerAction != null) {
            Actions.ConnectTrailerAction connect = action.trailerAction.connectTrailerAction;
            return connect == null
                    ? () -> actor.hitch(null)
                    : new Trailers(production.cast).connect(actor, connect.trailerRef, connect);
        }
        if (action.appearanceAction != null) {
            Actions.LightStateAction light = action.appearanceAction.lightStateAction;
            Actions.VehicleLight which = light == null ? null : light.lightType.vehicleLight;
            return light == null || which == null
                    ? () -> {}
                    : () -> appearance.setLight(
                            actor, which.vehicleLightType, light.lightState.mode != Actions.LightMode.OFF);
        }
        return action.controllerAction != null
                ? controller(action.controllerAction)
                : activation(Objects.requireNonNull(action.activateControllerAction));
    }

    private Action controller(Actions.ControllerAction action) {
        Declared declared = production.cast.declared(actor);
        Actions.Overrides overrides = action.overrideControllerValueAction;
        if (overrides != null
                && Stream.of(
                                overrides.throttle,
                                overrides.brake,
                                overrides.clutch,
                                overrides.parkingBrake,
                                overrides.steeringWheel,
                                overrides.gear)
                        .anyMatch(value -> value != null && value.active)) {
            declared.forPlanner.add(
                    Problem.error(overrides.source, "overriding a planner's pedals or wheel is not supported"));
            production.findings.warn(overrides, "an override does not move a scripted entity");
        }
        List<Action> parts = new ArrayList<>();
        Actions.AssignControllerAction assign = action.assignControllerAction;
        if (assign != null) {
            declared.controlled = true;
            if (Boolean.TRUE.equals(assign.activateLongitudinal) || Boolean.TRUE.equals(assign.activateLateral)) {
                parts.add(activation(assign.activateLongitudinal, assign.activateLateral, assign));
            }
        }
        if (action.activateControllerAction != null) {
            parts.add(activation(action.activateControllerAction));
        }
        return () -> parts.forEach(Action::start);
    }

    /** One that names no domain at all means both speed and steering. */
    private Action activation(Actions.ActivateControllerAction action) {
        return Stream.of(action.longitudinal, action.lateral, action.animation, action.lighting)
                        .allMatch(Objects::isNull)
                ? activation(true, true, action)
                : activation(action.longitudinal, action.lateral, action);
    }

    private Action activation(@Nullable Boolean speed, @Nullable Boolean steering, Node where) {
        Declared declared = production.cast.declared(actor);
        declared.activated |= Boolean.TRUE.equals(speed) || Boolean.TRUE.equals(steering);
        if (Boolean.TRUE.equals(speed) != Boolean.TRUE.equals(steering)) {
            declared.forPlanner.add(Problem.warning(
                    where.source, "this activates one domain, but a planner takes both speed and steering"));
        }
        return () -> actor.activateController(speed, steering);
    }
}
