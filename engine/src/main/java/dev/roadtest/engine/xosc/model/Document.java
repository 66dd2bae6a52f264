package dev.roadtest.engine.xosc.model;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The file, its road and its declarations. */
public final class Document {
    private Document() {}

    @XmlType
    @XmlRootElement
    @Node.Ignores("FileHeader")
    public static final class OpenScenario extends Node {
        public @Nullable RoadFiles roadNetwork;
        public Things.Entities entities;
        public Stories.Storyboard storyboard;
        public @Nullable VariableDeclarations variableDeclarations;
        public @Nullable MonitorDeclarations monitorDeclarations;
    }

    @XmlType
    @Node.Ignores({"SceneGraphFile", "UsedArea"})
    public static final class RoadFiles extends Node {
        public @Nullable FileRef logicFile;
        public @Nullable TrafficSignals trafficSignals;
    }

    @XmlType
    public static final class FileRef extends Node {
        @XmlAttribute(required = true)
        public String filepath;
    }

    @XmlType
    public static final class VariableDeclarations extends Node {
        public List<VariableDeclaration> variableDeclaration = new ArrayList<>();
    }

    @XmlType
    public static final class VariableDeclaration extends Node {
        @XmlAttribute(required = true)
        public String name;

        @XmlAttribute(required = true)
        public String variableType;

        @XmlAttribute(required = true)
        public String value;
    }

    @XmlType
    public static final class MonitorDeclarations extends Node {
        public List<MonitorDeclaration> monitorDeclaration = new ArrayList<>();
    }

    @XmlType
    public static final class MonitorDeclaration extends Node {
        @XmlAttribute(required = true)
        public String name;

        @XmlAttribute(required = true)
        public boolean value;
    }

    @XmlType
    public static final class TrafficSignals extends Node {
        public List<TrafficSignalController> trafficSignalController = new ArrayList<>();
    }

    @XmlType
    public static final class TrafficSignalController extends Node {
        @XmlAttribute(required = true)
        public String name;

        @XmlAttribute
        public double delay;

        @XmlAttribute
        public String reference = "";

        public List<Phase> phase = new ArrayList<>();
    }

    @XmlType
    public static final class Phase extends Node {
        @XmlAttribute(required = true)
        public String name;

        @XmlAttribute(required = true)
        public double duration;

        public List<TrafficSignalState> trafficSignalState = new ArrayList<>();
        public @Nullable GroupState trafficSignalGroupState;
        public @Nullable GroupState trafficeSignalGroupState;
    }

    @XmlType
    public static final class TrafficSignalState extends Node {
        @XmlAttribute(required = true)
        public String trafficSignalId;

        @XmlAttribute(required = true)
        public String state;
    }

    @XmlType
    public static final class GroupState extends Node {
        @XmlAttribute(required = true)
        public String state;
    }
}
