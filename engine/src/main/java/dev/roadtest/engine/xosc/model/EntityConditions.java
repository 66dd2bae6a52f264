package dev.roadtest.engine.xosc.model;

import dev.roadtest.engine.storyboard.term.AngleType;
import dev.roadtest.engine.storyboard.term.CoordinateSystem;
import dev.roadtest.engine.storyboard.term.DirectionalDimension;
import dev.roadtest.engine.storyboard.term.RelativeDistanceType;
import dev.roadtest.engine.storyboard.term.Rule;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The conditions on entities. */
public final class EntityConditions {
    private EntityConditions() {}

    @XmlType
    public static final class ByEntityCondition extends Node {
        public TriggeringEntities triggeringEntities;
        public EntityCondition entityCondition;
    }

    @XmlType
    public static final class TriggeringEntities extends Node {
        @XmlAttribute(required = true)
        public TriggeringEntitiesRule triggeringEntitiesRule;

        public List<Things.EntityRef> entityRef = new ArrayList<>();
    }

    public enum TriggeringEntitiesRule {
        ANY,
        ALL
    }

    @XmlType
    public static final class EntityCondition extends Node.Choice {
        public @Nullable Lasting endOfRoadCondition;
        public @Nullable Lasting offroadCondition;
        public @Nullable Lasting standStillCondition;
        public @Nullable CollisionCondition collisionCondition;
        public @Nullable ToEntity timeHeadwayCondition;
        public @Nullable ToEntity relativeDistanceCondition;
        public @Nullable ToPosition distanceCondition;
        public @Nullable ToTarget timeToCollisionCondition;
        public @Nullable ReachPositionCondition reachPositionCondition;
        public @Nullable Directed accelerationCondition;
        public @Nullable Directed speedCondition;
        public @Nullable RelativeSpeedCondition relativeSpeedCondition;
        public Plain.@Nullable Value traveledDistanceCondition;
        public @Nullable RelativeClearanceCondition relativeClearanceCondition;
        public @Nullable AngleCondition angleCondition;
        public @Nullable AngleCondition relativeAngleCondition;
    }

    @XmlType
    public static final class Lasting extends Node {
        @XmlAttribute(required = true)
        public double duration;
    }

    @XmlType
    public static final class CollisionCondition extends Node.Choice {
        public Things.@Nullable EntityRef entityRef;
        public @Nullable ByObjectType byType;
    }

    @XmlType
    public static final class ByObjectType extends Node {
        @XmlAttribute(required = true)
        public Things.ObjectType type;
    }

    @XmlType
    public abstract static class Measured extends Node {
        @XmlAttribute(required = true)
        public double value;

        @XmlAttribute(required = true)
        public Rule rule;

        @XmlAttribute(required = true)
        public boolean freespace;

        @XmlAttribute
        public boolean alongRoute;

        @XmlAttribute
        public @Nullable CoordinateSystem coordinateSystem;

        @XmlAttribute
        public @Nullable RelativeDistanceType relativeDistanceType;

        @XmlAttribute
        public String routingAlgorithm = "undefined";
    }

    @XmlType
    public static final class ToEntity extends Measured {
        @XmlAttribute(required = true)
        public String entityRef;
    }

    @XmlType
    public static final class ToPosition extends Measured {
        public Positions.Position position;
    }

    @XmlType
    public static final class ToTarget extends Measured {
        public CollisionTarget timeToCollisionConditionTarget;
    }

    @XmlType
    public static final class CollisionTarget extends Node.Choice {
        public Positions.@Nullable Position position;
        public Things.@Nullable EntityRef entityRef;
    }

    @XmlType
    public static final class ReachPositionCondition extends Node {
        @XmlAttribute(required = true)
        public double tolerance;

        public Positions.Position position;
    }

    @XmlType
    public static final class Directed extends Node {
        @XmlAttribute(required = true)
        public double value;

        @XmlAttribute(required = true)
        public Rule rule;

        @XmlAttribute
        public @Nullable DirectionalDimension direction;
    }

    @XmlType
    public static final class RelativeSpeedCondition extends Node {
        @XmlAttribute(required = true)
        public String entityRef;

        @XmlAttribute(required = true)
        public double value;

        @XmlAttribute(required = true)
        public Rule rule;

        @XmlAttribute
        public @Nullable DirectionalDimension direction;
    }

    @XmlType
    public static final class RelativeClearanceCondition extends Node {
        @XmlAttribute(required = true)
        public boolean oppositeLanes;

        @XmlAttribute(required = true)
        public boolean freeSpace;

        @XmlAttribute
        public double distanceForward;

        @XmlAttribute
        public double distanceBackward;

        public List<RelativeLaneRange> relativeLaneRange = new ArrayList<>();
        public List<Things.EntityRef> entityRef = new ArrayList<>();
    }

    @XmlType
    public static final class RelativeLaneRange extends Node {
        @XmlAttribute
        public int from = Integer.MIN_VALUE;

        @XmlAttribute
        public int to = Integer.MAX_VALUE;
    }

    @XmlType
    public static final class AngleCondition extends Node {
        @XmlAttribute
        public @Nullable String entityRef;

        @XmlAttribute(required = true)
        public AngleType angleType;

        @XmlAttribute(required = true)
        public double angle;

        @XmlAttribute(required = true)
        public double angleTolerance;

        @XmlAttribute
        public @Nullable CoordinateSystem coordinateSystem;
    }
}
