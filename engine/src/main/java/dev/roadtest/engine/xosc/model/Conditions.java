package dev.roadtest.engine.xosc.model;

import dev.roadtest.engine.storyboard.term.ConditionEdge;
import dev.roadtest.engine.storyboard.term.Rule;
import dev.roadtest.engine.storyboard.term.StoryboardElementState;
import dev.roadtest.engine.storyboard.term.StoryboardElementType;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Triggers, and the conditions on values. */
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
        @XmlAttribute
        public String name = "";

        @XmlAttribute
        public double delay;

        @XmlAttribute
        public ConditionEdge conditionEdge = ConditionEdge.NONE;

        public EntityConditions.@Nullable ByEntityCondition byEntityCondition;
        public @Nullable ByValueCondition byValueCondition;
    }

    @XmlType
    public static final class ByValueCondition extends Node.Choice {
        public @Nullable Threshold simulationTimeCondition;
        public @Nullable StoryboardElementStateCondition storyboardElementStateCondition;
        public @Nullable ParameterCondition parameterCondition;
        public @Nullable VariableCondition variableCondition;
        public @Nullable TimeOfDayCondition timeOfDayCondition;
        public @Nullable UserDefinedValueCondition userDefinedValueCondition;
        public Globals.@Nullable SignalState trafficSignalCondition;
        public Globals.@Nullable ControllerPhase trafficSignalControllerCondition;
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
    public static final class ParameterCondition extends Node {
        @XmlAttribute(required = true)
        public String parameterRef;

        @XmlAttribute(required = true)
        public Rule rule;

        @XmlAttribute(required = true)
        public String value;
    }

    @XmlType
    public static final class VariableCondition extends Node {
        @XmlAttribute(required = true)
        public String variableRef;

        @XmlAttribute(required = true)
        public Rule rule;

        @XmlAttribute(required = true)
        public String value;
    }

    @XmlType
    public static final class TimeOfDayCondition extends Node {
        @XmlAttribute(required = true)
        public String dateTime;

        @XmlAttribute(required = true)
        public Rule rule;
    }

    @XmlType
    public static final class UserDefinedValueCondition extends Node {
        @XmlAttribute(required = true)
        public String name;

        @XmlAttribute(required = true)
        public Rule rule;

        @XmlAttribute(required = true)
        public String value;
    }
}
