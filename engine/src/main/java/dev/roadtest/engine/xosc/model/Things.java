package dev.roadtest.engine.xosc.model;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entities of a scenario. */
public final class Things {
    private Things() {}

    @XmlType
    public static final class Entities extends Node {
        public List<ScenarioObject> scenarioObject = new ArrayList<>();
        public List<EntitySelection> entitySelection = new ArrayList<>();
    }

    @XmlType
    @Node.Refuses("ExternalObjectReference")
    public static final class ScenarioObject extends Node {
        @XmlAttribute(required = true)
        public String name;

        public @Nullable Vehicle vehicle;
        public @Nullable Pedestrian pedestrian;
        public @Nullable MiscObject miscObject;
        public List<ObjectController> objectController = new ArrayList<>();
    }

    @XmlType
    public static final class EntitySelection extends Node {
        @XmlAttribute(required = true)
        public String name;

        public Members members;
    }

    @XmlType
    public static final class Members extends Node {
        public List<EntityRef> entityRef = new ArrayList<>();
        public List<ByType> byType = new ArrayList<>();
    }

    @XmlType
    public static final class EntityRef extends Node {
        @XmlAttribute(required = true)
        public String entityRef;
    }

    @XmlType
    public static final class ByType extends Node {
        @XmlAttribute(required = true)
        public ObjectType objectType;
    }

    public enum ObjectType {
        MISCELLANEOUS,
        PEDESTRIAN,
        VEHICLE,
        EXTERNAL
    }

    @XmlType
    @Node.Ignores("name")
    public static final class ObjectController extends Node {
        public Controller controller;
    }

    @XmlType
    @Node.Ignores("controllerType")
    public static final class Controller extends Node {
        @XmlAttribute
        public String name = "";

        public @Nullable PropertyList properties;
    }

    @XmlType
    @Node.Ignores({"model3d", "mass", "role"})
    public static final class Vehicle extends Node {
        @XmlAttribute
        public String name = "";

        @XmlAttribute(required = true)
        public VehicleCategory vehicleCategory;

        public BoundingBox boundingBox;
        public Performance performance;
        public Axles axles;
        public @Nullable PropertyList properties;
        public @Nullable Coupling trailerHitch;
        public @Nullable Coupling trailerCoupler;
        public @Nullable Trailer trailer;
    }

    @XmlType
    @Node.Ignores("dz")
    public static final class Coupling extends Node {
        @XmlAttribute(required = true)
        public double dx;
    }

    @XmlType
    public static final class Trailer extends Node {
        public @Nullable ScenarioObject trailer;
        public @Nullable EntityRef trailerRef;
    }

    public enum VehicleCategory {
        CAR,
        VAN,
        TRUCK,
        TRAILER,
        SEMITRAILER,
        BUS,
        MOTORBIKE,
        BICYCLE,
        TRAIN,
        TRAM
    }

    @XmlType
    @Node.Ignores({"model", "model3d", "mass", "role", "Properties"})
    public static final class Pedestrian extends Node {
        @XmlAttribute
        public String name = "";

        @XmlAttribute
        public String pedestrianCategory = "";

        public BoundingBox boundingBox;
    }

    @XmlType
    @Node.Ignores({"model3d", "mass", "miscObjectCategory", "Properties"})
    public static final class MiscObject extends Node {
        @XmlAttribute
        public String name = "";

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

        @XmlAttribute
        public double maxAccelerationRate = Double.POSITIVE_INFINITY;

        @XmlAttribute
        public double maxDecelerationRate = Double.POSITIVE_INFINITY;
    }

    @XmlType
    @Node.Ignores("AdditionalAxle")
    public static final class Axles extends Node {
        public @Nullable Axle frontAxle;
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
    @Node.Ignores({"File", "CustomContent"})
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
