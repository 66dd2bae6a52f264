package dev.roadtest.engine.xosc.model;

import dev.roadtest.engine.storyboard.term.ConditionEdge;
import dev.roadtest.engine.storyboard.term.CoordinateSystem;
import dev.roadtest.engine.storyboard.term.RelativeDistanceType;
import dev.roadtest.engine.storyboard.term.Rule;
import dev.roadtest.engine.storyboard.term.StoryboardElementState;
import dev.roadtest.engine.storyboard.term.StoryboardElementType;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Triggers and their conditions. */
public final class Conditions {
    private Conditions() {}

    @XmlType
    public static final class Trigger extends Node {
        public List<ConditionGroup> conditionGroup = new ArrayList<>();
    }

    @XmlType
    public static final class ConditionGroup extends Node {
        public List<Condition> condition = new ArrayList<>();
    }

    @XmlType
    public static final class Condition extends Node.Choice {
        @XmlAttribute(required = true)
        public String name;

        @XmlAttribute(required = true)
        public double delay;

        @XmlAttribute(required = true)
        public ConditionEdge conditionEdge;

        public @Nullable ByEntityCondition byEntityCondition;
        public @Nullable ByValueCondition byValueCondition;
    }

    @XmlType
    public static final class ByValueCondition extends Node.Choice {
        public @Nullable Threshold simulationTimeCondition;
        public @Nullable StoryboardElementStateCondition storyboardElementStateCondition;
    }

    @XmlType
    public static final class Threshold extends Node {
        @XmlAttribute(required = true)
        public double value;

        @XmlAttribute(required = true)
        public Rule rule;
    }

    @XmlType
    public static final class StoryboardElementStateCondition extends Node {
        @XmlAttribute(required = true)
        public StoryboardElementType storyboardElementType;

        @XmlAttribute(required = true)
        public String storyboardElementRef;

        @XmlAttribute(required = true)
        public StoryboardElementState state;
    }

    @XmlType
    public static final class ByEntityCondition extends Node {
        public TriggeringEntities triggeringEntities;
        public EntityCondition entityCondition;
    }

    @XmlType
    public static final class TriggeringEntities extends Node {
        @XmlAttribute(required = true)
        public String triggeringEntitiesRule;

        public List<EntityRef> entityRef = new ArrayList<>();
    }

    @XmlType
    public static final class EntityRef extends Node {
        @XmlAttribute(required = true)
        public String entityRef;
    }

    @XmlType
    public static final class EntityCondition extends Node.Choice {
        public @Nullable Separation timeHeadwayCondition;
        public @Nullable Separation relativeDistanceCondition;
    }

    @XmlType
    public static final class Separation extends Node {
        @XmlAttribute(required = true)
        public String entityRef;

        @XmlAttribute(required = true)
        public double value;

        @XmlAttribute(required = true)
        public boolean freespace;

        @XmlAttribute(required = true)
        public Rule rule;

        @XmlAttribute
        public CoordinateSystem coordinateSystem = CoordinateSystem.ENTITY;

        @XmlAttribute
        public RelativeDistanceType relativeDistanceType = RelativeDistanceType.EUCLIDIAN_DISTANCE;
    }
}
