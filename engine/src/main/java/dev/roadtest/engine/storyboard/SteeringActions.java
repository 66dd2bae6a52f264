package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.storyboard.action.Dynamics;
import dev.roadtest.engine.storyboard.action.LaneChange;
import dev.roadtest.engine.storyboard.action.LaneOffset;
import dev.roadtest.engine.storyboard.action.LateralDistance;
import dev.roadtest.engine.storyboard.action.Spacing;
import dev.roadtest.engine.storyboard.curve.Limits;
import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.term.DynamicsShape;
import dev.roadtest.engine.storyboard.term.RelativeDistanceType;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.Navigator;
import dev.roadtest.engine.storyboard.world.RoadPoint;
import dev.roadtest.engine.storyboard.world.Ways;
import dev.roadtest.engine.storyboard.world.Yardstick;
import dev.roadtest.engine.xosc.model.Motions;
import dev.roadtest.engine.xosc.model.Plain;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** The actions that move an entity across its road. */
record SteeringActions(Production production, Entity actor) {
    Supplier<Action> of(Motions.LateralAction action) {
        if (action.laneChangeAction != null) {
            return laneChange(action.laneChangeAction);
        }
        return action.laneOffsetAction != null
                ? laneOffset(action.laneOffsetAction)
                : distance(Objects.requireNonNull(action.lateralDistanceAction));
    }

    private Supplier<Action> laneChange(Motions.LaneChangeAction action) {
        Dynamics dynamics = SpeedActions.dynamics(action.laneChangeActionDynamics, production.findings);
        Motions.AbsoluteTargetLane absolute = action.laneChangeTarget.absoluteTargetLane;
        Motions.RelativeTargetLane relative = action.laneChangeTarget.relativeTargetLane;
        Entity reference = relative == null ? actor : production.cast.entity(relative.entityRef, relative);
        return () -> {
            RoadPoint from = Cast.point(actor, action);
            int lane = relative == null
                    ? Objects.requireNonNull(absolute).value
                    : abreast(Cast.point(reference, action), from, relative.value);
            if (!from.track().lanes(from.s()).contains(lane)) {
                throw action.error(
                        "road " + from.track().id() + " has no lane " + lane + " where " + actor.name() + " is");
            }
            return new LaneChange(actor, dynamics, from.inLane(lane), action.targetLaneOffset);
        };
    }

    /** The lane so many to the left of a reference point's, by the id that it has where the actor is. */
    private int abreast(RoadPoint reference, RoadPoint actorAt, int lanes) {
        Ways.Gap gap = production.world.distances().ways().gap(reference, actorAt);
        RoadPoint moved = gap == null ? reference : new Navigator().advance(reference, gap.ahead());
        RoadPoint origin = moved.track().equals(actorAt.track()) ? moved : reference;
        return RoadPoint.laneBeside(origin.lane(), origin.sign() * lanes);
    }

    private Supplier<Action> laneOffset(Motions.LaneOffsetAction action) {
        Plain.Value absolute = action.laneOffsetTarget.absoluteTargetLaneOffset;
        Motions.RelativeTargetLaneOffset relative = action.laneOffsetTarget.relativeTargetLaneOffset;
        Entity reference = relative == null ? actor : production.cast.entity(relative.entityRef, relative);
        ToDoubleFunction<RoadPoint> target = point -> relative == null
                ? Objects.requireNonNull(absolute).value
                : Cast.point(reference, relative).t()
                        + relative.value
                        - point.withOffset(0).t();
        Motions.LaneOffsetActionDynamics dynamics = action.laneOffsetActionDynamics;
        if (dynamics.maxLateralAcc == 0 && dynamics.dynamicsShape != DynamicsShape.STEP) {
            production.findings.warn(dynamics, "at an acceleration of 0 nothing changes, and the action never ends");
        }
        return () -> new LaneOffset(actor, dynamics.dynamicsShape, dynamics.maxLateralAcc, target, action.continuous);
    }

    private Supplier<Action> distance(Motions.LateralDistanceAction action) {
        int side =
                switch (action.displacement) {
                    case ANY -> 0;
                    case RIGHT_TO_REFERENCED_ENTITY -> 1;
                    case LEFT_TO_REFERENCED_ENTITY -> -1;
                };
        Spacing spacing = new Spacing(
                production.world.distances(),
                production.cast.entity(action.entityRef, action),
                new Yardstick(action.coordinateSystem, RelativeDistanceType.LATERAL, action.freespace),
                () -> action.distance,
                side);
        Limits limits = SpeedActions.limits(action.dynamicConstraints);
        return () -> new LateralDistance(actor, spacing, limits, action.continuous);
    }
}
