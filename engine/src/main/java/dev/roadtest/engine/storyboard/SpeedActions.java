package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.storyboard.action.Approach;
import dev.roadtest.engine.storyboard.action.Dynamics;
import dev.roadtest.engine.storyboard.action.LongitudinalDistance;
import dev.roadtest.engine.storyboard.action.ProfileFollowing;
import dev.roadtest.engine.storyboard.action.Spacing;
import dev.roadtest.engine.storyboard.action.SpeedChange;
import dev.roadtest.engine.storyboard.action.SpeedHold;
import dev.roadtest.engine.storyboard.action.Synchronization;
import dev.roadtest.engine.storyboard.curve.Limits;
import dev.roadtest.engine.storyboard.curve.SpeedProfile;
import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.term.DynamicsDimension;
import dev.roadtest.engine.storyboard.term.DynamicsShape;
import dev.roadtest.engine.storyboard.term.RelativeDistanceType;
import dev.roadtest.engine.storyboard.world.Body;
import dev.roadtest.engine.storyboard.world.Distances;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.Place;
import dev.roadtest.engine.storyboard.world.Yardstick;
import dev.roadtest.engine.xosc.model.Motions;
import dev.roadtest.engine.xosc.model.Routing;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The actions that set an entity's speed. */
record SpeedActions(Production production, Entity actor) {

    Supplier<Action> of(Motions.LongitudinalAction action) {
        if (action.speedAction != null) {
            return speed(action.speedAction);
        }
        return action.speedProfileAction != null
                ? profile(action.speedProfileAction)
                : distance(Objects.requireNonNull(action.longitudinalDistanceAction));
    }

    Supplier<Action> of(Motions.SynchronizeAction action) {
        Entity master = production.cast.entity(action.masterEntityRef, action);
        Supplier<Place> ownTarget = production.locator.place(action.targetPosition);
        Supplier<Place> masterTarget = production.locator.place(action.targetPositionMaster);
        Synchronization.Arrival arrival = action.finalSpeed == null ? null : arrival(action.finalSpeed, master);
        Distances distances = production.world.distances();
        return () -> new Synchronization(
                new Approach(distances, actor, ownTarget.get(), action.targetTolerance),
                new Approach(distances, master, masterTarget.get(), action.targetToleranceMaster),
                arrival);
    }

    static Dynamics dynamics(Motions.TransitionDynamics given, Findings findings) {
        if (given.value < 0 && given.dynamicsDimension != DynamicsDimension.RATE) {
            throw given.error("a transition's time or distance cannot be negative");
        }
        if (given.value == 0
                && given.dynamicsDimension == DynamicsDimension.RATE
                && given.dynamicsShape != DynamicsShape.STEP) {
            findings.warn(given, "at a rate of 0 nothing changes, and the action never ends");
        }
        return new Dynamics(given.dynamicsShape, given.dynamicsDimension, given.value);
    }

    /** Null for none. */
    static @Nullable Limits limits(Motions.@Nullable DynamicConstraints given) {
        if (given == null) {
            return null;
        }
        if (given.maxSpeed < 0
                || DoubleStream.of(
                                given.maxAcceleration,
                                given.maxDeceleration,
                                given.maxAccelerationRate,
                                given.maxDecelerationRate)
                        .anyMatch(limit -> limit <= 0)) {
            throw given.error("its limits must be above 0");
        }
        return new Limits(
                given.maxSpeed,
                given.maxAcceleration,
                given.maxDeceleration,
                given.maxAccelerationRate,
                given.maxDecelerationRate);
    }

    private Supplier<Action> speed(Motions.SpeedAction action) {
        Dynamics dynamics = dynamics(action.speedActionDynamics, production.findings);
        Motions.RelativeTargetSpeed relative = action.speedActionTarget.relativeTargetSpeed;
        DoubleSupplier target = relative == null
                ? () -> Objects.requireNonNull(action.speedActionTarget.absoluteTargetSpeed).value
                : relativeTo(
                        production.cast.entity(relative.entityRef, relative),
                        relative.speedTargetValueType,
                        relative.value);
        boolean continuous = relative != null && relative.continuous;
        // ScenarioRunner holds a step's speed for the time or distance that its dynamics give.
        boolean held = production.scenario.forScenarioRunner()
                && dynamics.shape() == DynamicsShape.STEP
                && dynamics.dimension() != DynamicsDimension.RATE
                && dynamics.value() > 0
                && !continuous;
        return () -> {
            double atStart = target.getAsDouble();
            return held
                    ? new SpeedHold(actor, dynamics, atStart)
                    : new SpeedChange(actor, dynamics, continuous ? target : () -> atStart, continuous);
        };
    }

    private Supplier<Action> profile(Motions.SpeedProfileAction action) {
        if (action.speedProfileEntry.isEmpty()
                || action.speedProfileEntry.stream().anyMatch(entry -> entry.time < 0)) {
            throw action.error("it needs at least one entry, and no time may be negative");
        }
        Entity reference = action.entityRef.isEmpty() ? null : production.cast.entity(action.entityRef, action);
        Limits given = limits(action.dynamicConstraints);
        boolean rounded = action.followingMode == Routing.FollowingMode.FOLLOW;
        Limits limits = rounded
                ? actor.performance().and(given == null ? Limits.NONE : given)
                : given == null ? Limits.NONE : given;
        return () -> {
            double base = reference == null ? 0 : reference.body().speed();
            return new ProfileFollowing(
                    actor,
                    action.speedProfileEntry.stream()
                            .map(entry -> new SpeedProfile.Entry(base + entry.speed, entry.time))
                            .toList(),
                    limits,
                    rounded);
        };
    }

    private Supplier<Action> distance(Motions.LongitudinalDistanceAction action) {
        Entity other = production.cast.entity(action.entityRef, action);
        if (Double.isNaN(action.distance) == Double.isNaN(action.timeGap)) {
            throw action.error("it needs either distance or timeGap");
        }
        int side =
                switch (action.displacement) {
                    case ANY -> 0;
                    case TRAILING_REFERENCED_ENTITY -> 1;
                    case LEADING_REFERENCED_ENTITY -> -1;
                };
        Body follower = (side < 0 ? other : actor).body();
        Spacing spacing = new Spacing(
                production.world.distances(),
                other,
                new Yardstick(action.coordinateSystem, RelativeDistanceType.LONGITUDINAL, action.freespace),
                () -> Double.isNaN(action.timeGap) ? action.distance : action.timeGap * Math.abs(follower.speed()),
                side);
        Limits limits = limits(action.dynamicConstraints);
        return () -> new LongitudinalDistance(
                actor, spacing, limits == null ? null : limits.and(actor.performance()), action.continuous);
    }

    private static Synchronization.Arrival arrival(Motions.FinalSpeed given, Entity master) {
        Motions.ArrivalSpeed speed =
                Objects.requireNonNull(given.absoluteSpeed != null ? given.absoluteSpeed : given.relativeSpeedToMaster);
        return new Synchronization.Arrival(
                given.absoluteSpeed != null
                        ? () -> speed.value
                        : relativeTo(master, speed.speedTargetValueType, speed.value),
                speed.targetDistanceSteadyState == null ? 0 : speed.targetDistanceSteadyState.distance,
                speed.targetTimeSteadyState == null ? 0 : speed.targetTimeSteadyState.time);
    }

    private static DoubleSupplier relativeTo(Entity other, Motions.SpeedTargetValueType type, double value) {
        return () -> type == Motions.SpeedTargetValueType.DELTA
                ? other.body().speed() + value
                : other.body().speed() * value;
    }
}
