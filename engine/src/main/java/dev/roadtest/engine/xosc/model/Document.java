package dev.roadtest.engine.xosc.model;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The file, its road and its entities. */
public final class Document {
    private Document() {}

    @XmlType
    @XmlRootElement
    @Node.Ignores("FileHeader")
    public static final class OpenScenario extends Node {
        public RoadFiles roadNetwork;
        public Entities entities;
        public Stories.Storyboard storyboard;
    }

    @XmlType
    @Node.Ignores({"SceneGraphFile", "UsedArea"})
    public static final class RoadFiles extends Node {
        public @Nullable LogicFile logicFile;
    }

    @XmlType
    public static final class LogicFile extends Node {
        @XmlAttribute(required = true)
        public String filepath;
    }

    @XmlType
    public static final class Entities extends Node {
        public List<ScenarioObject> scenarioObject = new ArrayList<>();
    }

    @XmlType
    public static final class ScenarioObject extends Node {
        @XmlAttribute(required = true)
        public String name;

        public @Nullable Vehicle vehicle;
        public @Nullable Thing pedestrian;
        public @Nullable Thing miscObject;
        public List<ObjectController> objectController = new ArrayList<>();
    }

    @XmlType
    @Node.Ignores({"name", "Controller"})
    public static final class ObjectController extends Node {}

    @XmlType
    @Node.Ignores({"model3d", "mass", "role"})
    public static final class Vehicle extends Node {
        @XmlAttribute(required = true)
        public String name;

        @XmlAttribute(required = true)
        public String vehicleCategory;

        public BoundingBox boundingBox;
        public Performance performance;
        public Axles axles;
        public @Nullable PropertyList properties;
    }

    @XmlType
    @Node.Ignores({"model", "model3d", "mass", "role", "pedestrianCategory", "miscObjectCategory", "Properties"})
    public static final class Thing extends Node {
        @XmlAttribute(required = true)
        public String name;

        public BoundingBox boundingBox;
    }

    @XmlType
    public static final class BoundingBox extends Node {
        public Center center;
        public Dimensions dimensions;
    }

    @XmlType
    public static final class Center extends Node {
        @XmlAttribute(required = true)
        public double x;

        @XmlAttribute(required = true)
        public double y;

        @XmlAttribute(required = true)
        public double z;
    }

    @XmlType
    public static final class Dimensions extends Node {
        @XmlAttribute(required = true)
        public double width;

        @XmlAttribute(required = true)
        public double length;

        @XmlAttribute(required = true)
        public double height;
    }

    @XmlType
    public static final class Performance extends Node {
        @XmlAttribute(required = true)
        public double maxSpeed;

        @XmlAttribute(required = true)
        public double maxAcceleration;

        @XmlAttribute(required = true)
        public double maxDeceleration;
    }

    @XmlType
    @Node.Ignores("AdditionalAxle")
    public static final class Axles extends Node {
        public Axle frontAxle;
        public Axle rearAxle;
    }

    @XmlType
    @Node.Ignores({"wheelDiameter", "trackWidth", "positionZ"})
    public static final class Axle extends Node {
        @XmlAttribute(required = true)
        public double maxSteering;

        @XmlAttribute(required = true)
        public double positionX;
    }

    @XmlType
    @Node.Ignores("File")
    public static final class PropertyList extends Node {
        public List<Property> property = new ArrayList<>();
    }

    @XmlType
    public static final class Property extends Node {
        @XmlAttribute(required = true)
        public String name;

        @XmlAttribute(required = true)
        public String value;
    }
}
