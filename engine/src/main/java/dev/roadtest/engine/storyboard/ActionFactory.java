package dev.roadtest.engine.storyboard;

import dev.roadtest.api.Pose;
import dev.roadtest.engine.storyboard.action.Dynamics;
import dev.roadtest.engine.storyboard.action.LaneChange;
import dev.roadtest.engine.storyboard.action.LaneOffset;
import dev.roadtest.engine.storyboard.action.LongitudinalDistance;
import dev.roadtest.engine.storyboard.action.Spacing;
import dev.roadtest.engine.storyboard.action.SpeedChange;
import dev.roadtest.engine.storyboard.action.TrajectoryFollowing;
import dev.roadtest.engine.storyboard.curve.Curve;
import dev.roadtest.engine.storyboard.curve.Knot;
import dev.roadtest.engine.storyboard.curve.Timetable;
import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.term.DynamicsDimension;
import dev.roadtest.engine.storyboard.term.RelativeDistanceType;
import dev.roadtest.engine.storyboard.world.Body;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.Place;
import dev.roadtest.engine.storyboard.world.RoadPoint;
import dev.roadtest.engine.storyboard.world.World;
import dev.roadtest.engine.storyboard.world.Yardstick;
import dev.roadtest.engine.xosc.model.Actions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Checks a private action against the cast at once, and gives a source of its executions. */
record ActionFactory(World world, Cast cast) {
    Supplier<Action> of(Actions.PrivateAction action, Entity actor) {
        if (action.teleportAction != null) {
            Supplier<Place> place = cast.place(action.teleportAction.position);
            return () -> () -> actor.teleport(place.get());
        }
        Actions.LongitudinalAction along = action.longitudinalAction;
        if (along != null) {
            return along.speedAction != null
                    ? speed(along.speedAction, actor)
                    : distance(Objects.requireNonNull(along.longitudinalDistanceAction), actor);
        }
        Actions.LateralAction across = action.lateralAction;
        if (across != null) {
            return across.laneChangeAction != null
                    ? laneChange(across.laneChangeAction, actor)
                    : laneOffset(Objects.requireNonNull(across.laneOffsetAction), actor);
        }
        if (action.routingAction != null) {
            return trajectory(action.routingAction.followTrajectoryAction, actor);
        }
        Actions.ActivateControllerAction activate = Objects.requireNonNull(
                action.controllerAction != null
                        ? action.controllerAction.activateControllerAction
                        : action.activateControllerAction);
        if (activate.lateral != activate.longitudinal) {
            throw activate.error("a controller for only one of the two domains is not supported");
        }
        if (activate.lateral) {
            cast.expectActivation(actor);
        }
        return () -> () -> actor.activateController(activate.longitudinal, activate.lateral);
    }

    private Supplier<Action> speed(Actions.SpeedAction action, Entity actor) {
        Dynamics dynamics = dynamics(action.speedActionDynamics);
        Actions.Absolute absolute = action.speedActionTarget.absoluteTargetSpeed;
        if (absolute != null) {
            return () -> new SpeedChange(actor, dynamics, () -> absolute.value, false);
        }
        Actions.RelativeTargetSpeed relative = Objects.requireNonNull(action.speedActionTarget.relativeTargetSpeed);
        Body other = cast.entity(relative.entityRef, relative).body();
        DoubleSupplier target =
                switch (relative.speedTargetValueType) {
                    case "delta" -> () -> other.speed() + relative.value;
                    case "factor" -> () -> other.speed() * relative.value;
                    default -> throw relative.error("speedTargetValueType must be delta or factor");
                };
        return () -> {
            double atStart = target.getAsDouble();
            return new SpeedChange(actor, dynamics, relative.continuous ? target : () -> atStart, relative.continuous);
        };
    }

    private Supplier<Action> distance(Actions.LongitudinalDistanceAction action, Entity actor) {
        Entity other = cast.entity(action.entityRef, action);
        if (Double.isNaN(action.distance) == Double.isNaN(action.timeGap)) {
            throw action.error("it needs either distance or timeGap");
        }
        int side =
                switch (action.displacement) {
                    case "any" -> 0;
                    case "trailingReferencedEntity" -> 1;
                    case "leadingReferencedEntity" -> -1;
                    default -> throw action.error(action.displacement + " is no displacement");
                };
        Body follower = (side < 0 ? other : actor).body();
        Spacing spacing = new Spacing(
                world.distances(),
                other,
                new Yardstick(action.coordinateSystem, RelativeDistanceType.LONGITUDINAL, action.freespace),
                () -> Double.isNaN(action.timeGap) ? action.distance : action.timeGap * Math.abs(follower.speed()),
                side);
        return () -> new LongitudinalDistance(actor, spacing, null, action.continuous);
    }

    private Supplier<Action> laneChange(Actions.LaneChangeAction action, Entity actor) {
        Dynamics dynamics = dynamics(action.laneChangeActionDynamics);
        Actions.AbsoluteTargetLane absolute = action.laneChangeTarget.absoluteTargetLane;
        Actions.RelativeTargetLane relative = action.laneChangeTarget.relativeTargetLane;
        Entity reference = relative == null ? actor : cast.entity(relative.entityRef, relative);
        return () -> {
            RoadPoint from = Cast.point(actor, action);
            RoadPoint origin = Cast.point(reference, action);
            int lane = relative == null
                    ? Objects.requireNonNull(absolute).value
                    : RoadPoint.laneBeside(origin.lane(), origin.sign() * relative.value);
            if (!from.track().lanes(from.s()).contains(lane)) {
                throw action.error("road " + from.track().id() + " has no lane " + lane);
            }
            return new LaneChange(actor, dynamics, from.inLane(lane), action.targetLaneOffset);
        };
    }

    private Supplier<Action> laneOffset(Actions.LaneOffsetAction action, Entity actor) {
        Actions.Absolute absolute = action.laneOffsetTarget.absoluteTargetLaneOffset;
        Actions.RelativeTargetLaneOffset relative = action.laneOffsetTarget.relativeTargetLaneOffset;
        Entity reference = relative == null ? actor : cast.entity(relative.entityRef, relative);
        ToDoubleFunction<RoadPoint> target = point -> relative == null
                ? Objects.requireNonNull(absolute).value
                : Cast.point(reference, relative).t()
                        + relative.value
                        - point.withOffset(0).t();
        Actions.LaneOffsetActionDynamics dynamics = action.laneOffsetActionDynamics;
        return () -> new LaneOffset(actor, dynamics.dynamicsShape, dynamics.maxLateralAcc, target, action.continuous);
    }

    private Supplier<Action> trajectory(Actions.FollowTrajectoryAction action, Entity actor) {
        Actions.Trajectory trajectory =
                action.trajectoryRef != null ? action.trajectoryRef.trajectory : action.trajectory;
        if (trajectory == null || trajectory.shape.polyline.vertex.size() < 2) {
            throw action.error("it needs a trajectory with at least two vertices");
        }
        if (!action.trajectoryFollowingMode.followingMode.equals("position")) {
            throw action.trajectoryFollowingMode.error("only the followingMode position is supported");
        }
        List<Actions.Vertex> vertices = trajectory.shape.polyline.vertex;
        List<Supplier<Place>> places =
                vertices.stream().map(vertex -> cast.place(vertex.position)).toList();
        Actions.Timing timing = action.timeReference.timing;
        for (int i = 1; timing != null && i < vertices.size(); i++) {
            if (!(vertices.get(i).time > vertices.get(i - 1).time) || timing.scale <= 0) {
                throw vertices.get(i).error("the vertices' times must rise, and their scale must be above 0");
            }
        }
        return () -> {
            List<Knot> knots = new ArrayList<>();
            for (int i = 0; i < vertices.size(); i++) {
                Place place = places.get(i).get();
                Pose at = place.pose();
                knots.add(new Knot(
                        at.x(), at.y(), at.z(), place.hasHeading() ? at.heading() : Double.NaN, vertices.get(i).time));
            }
            Curve curve = Curve.polyline(knots, true);
            TrajectoryFollowing.Timing clock = timing == null
                    ? null
                    : new TrajectoryFollowing.Timing(
                            Timetable.steady(curve),
                            timing.offset + (timing.domainAbsoluteRelative.equals("relative") ? world.time() : 0),
                            timing.scale,
                            world::time);
            return new TrajectoryFollowing(actor, curve, trajectory.closed, 0, clock);
        };
    }

    private static Dynamics dynamics(Actions.TransitionDynamics given) {
        if (given.value < 0 && given.dynamicsDimension != DynamicsDimension.RATE) {
            throw given.error("a transition's time or distance cannot be negative");
        }
        return new Dynamics(given.dynamicsShape, given.dynamicsDimension, given.value);
    }
}
