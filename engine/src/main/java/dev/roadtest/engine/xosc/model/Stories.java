package dev.roadtest.engine.xosc.model;

import dev.roadtest.engine.storyboard.term.Priority;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The storyboard and its levels. */
public final class Stories {
    private Stories() {}

    @XmlType
    public static final class Storyboard extends Node {
        public Init init;
        public List<Story> story = new ArrayList<>();
        public Conditions.@Nullable Trigger stopTrigger;
    }

    @XmlType
    public static final class Init extends Node {
        public InitActions actions;
    }

    @XmlType
    public static final class InitActions extends Node {
        public List<Globals.GlobalAction> globalAction = new ArrayList<>();
        public List<Globals.UserDefinedAction> userDefinedAction = new ArrayList<>();
        public List<Private> privates = new ArrayList<>();
    }

    @XmlType
    public static final class Private extends Node {
        @XmlAttribute(required = true)
        public String entityRef;

        public List<Actions.PrivateAction> privateAction = new ArrayList<>();
    }

    @XmlType
    public static final class Story extends Node {
        @XmlAttribute
        public String name = "";

        public List<Act> act = new ArrayList<>();
    }

    @XmlType
    public static final class Act extends Node {
        @XmlAttribute
        public String name = "";

        public List<ManeuverGroup> maneuverGroup = new ArrayList<>();
        public Conditions.@Nullable Trigger startTrigger;
        public Conditions.@Nullable Trigger stopTrigger;
    }

    @XmlType
    public static final class ManeuverGroup extends Node {
        @XmlAttribute
        public String name = "";

        @XmlAttribute
        public int maximumExecutionCount = 1;

        public Actors actors;
        public List<Maneuver> maneuver = new ArrayList<>();
    }

    @XmlType
    public static final class Actors extends Node {
        @XmlAttribute
        public boolean selectTriggeringEntities;

        public List<Things.EntityRef> entityRef = new ArrayList<>();
    }

    @XmlType
    public static final class Maneuver extends Node {
        @XmlAttribute
        public String name = "";

        public List<Event> event = new ArrayList<>();
    }

    @XmlType
    public static final class Event extends Node {
        @XmlAttribute
        public String name = "";

        @XmlAttribute(required = true)
        public Priority priority;

        @XmlAttribute
        public int maximumExecutionCount = 1;

        public List<Action> action = new ArrayList<>();
        public Conditions.@Nullable Trigger startTrigger;
    }

    @XmlType
    public static final class Action extends Node {
        @XmlAttribute
        public String name = "";

        public List<Actions.PrivateAction> privateAction = new ArrayList<>();
        public List<Globals.GlobalAction> globalAction = new ArrayList<>();
        public List<Globals.UserDefinedAction> userDefinedAction = new ArrayList<>();
    }
}
