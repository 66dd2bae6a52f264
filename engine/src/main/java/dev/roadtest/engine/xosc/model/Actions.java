package dev.roadtest.engine.xosc.model;

import dev.roadtest.engine.storyboard.term.CoordinateSystem;
import dev.roadtest.engine.storyboard.term.DynamicsDimension;
import dev.roadtest.engine.storyboard.term.DynamicsShape;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an entity can be told to do. A number that the file leaves out and that has no default is NaN. */
public final class Actions {
    private Actions() {}

    @XmlType
    public static final class PrivateAction extends Node.Choice {
        public @Nullable TeleportAction teleportAction;
        public @Nullable LongitudinalAction longitudinalAction;
        public @Nullable LateralAction lateralAction;
        public @Nullable RoutingAction routingAction;
        public @Nullable ControllerAction controllerAction;
        public @Nullable ActivateControllerAction activateControllerAction;
    }

    @XmlType
    public static final class TeleportAction extends Node {
        public Positions.Position position;
    }

    @XmlType
    public static final class ControllerAction extends Node {
        public ActivateControllerAction activateControllerAction;
    }

    @XmlType
    @Node.Ignores({"controllerRef", "objectControllerRef"})
    public static final class ActivateControllerAction extends Node {
        @XmlAttribute(required = true)
        public boolean lateral;

        @XmlAttribute(required = true)
        public boolean longitudinal;
    }

    @XmlType
    public static final class LongitudinalAction extends Node.Choice {
        public @Nullable SpeedAction speedAction;
        public @Nullable LongitudinalDistanceAction longitudinalDistanceAction;
    }

    @XmlType
    public static final class SpeedAction extends Node {
        public TransitionDynamics speedActionDynamics;
        public SpeedActionTarget speedActionTarget;
    }

    @XmlType
    public static final class TransitionDynamics extends Node {
        @XmlAttribute(required = true)
        public DynamicsShape dynamicsShape;

        @XmlAttribute(required = true)
        public DynamicsDimension dynamicsDimension;

        @XmlAttribute(required = true)
        public double value;
    }

    @XmlType
    public static final class SpeedActionTarget extends Node.Choice {
        public @Nullable Absolute absoluteTargetSpeed;
        public @Nullable RelativeTargetSpeed relativeTargetSpeed;
    }

    @XmlType
    public static final class Absolute extends Node {
        @XmlAttribute(required = true)
        public double value;
    }

    @XmlType
    public static final class RelativeTargetSpeed extends Node {
        @XmlAttribute(required = true)
        public String entityRef;

        @XmlAttribute(required = true)
        public double value;

        @XmlAttribute(required = true)
        public String speedTargetValueType;

        @XmlAttribute(required = true)
        public boolean continuous;
    }

    @XmlType
    public static final class LongitudinalDistanceAction extends Node {
        @XmlAttribute(required = true)
        public String entityRef;

        @XmlAttribute(required = true)
        public boolean continuous;

        @XmlAttribute(required = true)
        public boolean freespace;

        @XmlAttribute
        public double distance = Double.NaN;

        @XmlAttribute
        public double timeGap = Double.NaN;

        @XmlAttribute
        public String displacement = "trailingReferencedEntity";

        @XmlAttribute
        public CoordinateSystem coordinateSystem = CoordinateSystem.ENTITY;
    }

    @XmlType
    public static final class LateralAction extends Node.Choice {
        public @Nullable LaneChangeAction laneChangeAction;
        public @Nullable LaneOffsetAction laneOffsetAction;
    }

    @XmlType
    public static final class LaneChangeAction extends Node {
        @XmlAttribute
        public double targetLaneOffset;

        public TransitionDynamics laneChangeActionDynamics;
        public LaneChangeTarget laneChangeTarget;
    }

    @XmlType
    public static final class LaneChangeTarget extends Node.Choice {
        public @Nullable AbsoluteTargetLane absoluteTargetLane;
        public @Nullable RelativeTargetLane relativeTargetLane;
    }

    @XmlType
    public static final class AbsoluteTargetLane extends Node {
        @XmlAttribute(required = true)
        public int value;
    }

    @XmlType
    public static final class RelativeTargetLane extends Node {
        @XmlAttribute(required = true)
        public String entityRef;

        @XmlAttribute(required = true)
        public int value;
    }

    @XmlType
    public static final class LaneOffsetAction extends Node {
        @XmlAttribute(required = true)
        public boolean continuous;

        public LaneOffsetActionDynamics laneOffsetActionDynamics;
        public LaneOffsetTarget laneOffsetTarget;
    }

    @XmlType
    public static final class LaneOffsetActionDynamics extends Node {
        @XmlAttribute(required = true)
        public DynamicsShape dynamicsShape;

        @XmlAttribute
        public double maxLateralAcc = Double.POSITIVE_INFINITY;
    }

    @XmlType
    public static final class LaneOffsetTarget extends Node.Choice {
        public @Nullable Absolute absoluteTargetLaneOffset;
        public @Nullable RelativeTargetLaneOffset relativeTargetLaneOffset;
    }

    @XmlType
    public static final class RelativeTargetLaneOffset extends Node {
        @XmlAttribute(required = true)
        public String entityRef;

        @XmlAttribute(required = true)
        public double value;
    }

    @XmlType
    public static final class RoutingAction extends Node {
        public FollowTrajectoryAction followTrajectoryAction;
    }

    @XmlType
    public static final class FollowTrajectoryAction extends Node {
        public @Nullable Trajectory trajectory;
        public @Nullable TrajectoryRef trajectoryRef;
        public TimeReference timeReference;
        public TrajectoryFollowingMode trajectoryFollowingMode;
    }

    @XmlType
    public static final class TrajectoryRef extends Node {
        public Trajectory trajectory;
    }

    @XmlType
    @Node.Ignores("name")
    public static final class Trajectory extends Node {
        @XmlAttribute(required = true)
        public boolean closed;

        public Shape shape;
    }

    @XmlType
    public static final class Shape extends Node {
        public Polyline polyline;
    }

    @XmlType
    public static final class Polyline extends Node {
        public List<Vertex> vertex = new ArrayList<>();
    }

    @XmlType
    public static final class Vertex extends Node {
        @XmlAttribute
        public double time = Double.NaN;

        public Positions.Position position;
    }

    @XmlType
    @Node.Ignores("None")
    public static final class TimeReference extends Node.Choice {
        public @Nullable Timing timing;
    }

    @XmlType
    public static final class Timing extends Node {
        @XmlAttribute(required = true)
        public String domainAbsoluteRelative;

        @XmlAttribute(required = true)
        public double scale;

        @XmlAttribute(required = true)
        public double offset;
    }

    @XmlType
    public static final class TrajectoryFollowingMode extends Node {
        @XmlAttribute(required = true)
        public String followingMode;
    }
}
