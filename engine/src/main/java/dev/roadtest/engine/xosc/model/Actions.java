package dev.roadtest.engine.xosc.model;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import org.jspecify.annotations.Nullable;

/** What an entity can be told to do. */
public final class Actions {
    private Actions() {}

    @XmlType
    public static final class PrivateAction extends Node.Choice {
        public Positions.@Nullable Target teleportAction;
        public Motions.@Nullable LongitudinalAction longitudinalAction;
        public Motions.@Nullable LateralAction lateralAction;
        public Motions.@Nullable SynchronizeAction synchronizeAction;
        public Routing.@Nullable RoutingAction routingAction;
        public @Nullable ControllerAction controllerAction;
        public @Nullable ActivateControllerAction activateControllerAction;
        public @Nullable VisibilityAction visibilityAction;
        public @Nullable AppearanceAction appearanceAction;
        public @Nullable TrailerAction trailerAction;
    }

    @XmlType
    public static final class TrailerAction extends Node.Choice {
        public @Nullable ConnectTrailerAction connectTrailerAction;
        public Plain.@Nullable Empty disconnectTrailerAction;
    }

    @XmlType
    public static final class ConnectTrailerAction extends Node {
        @XmlAttribute(required = true)
        public String trailerRef;
    }

    @XmlType
    public static final class ControllerAction extends Node {
        public @Nullable AssignControllerAction assignControllerAction;
        public @Nullable Overrides overrideControllerValueAction;
        public @Nullable ActivateControllerAction activateControllerAction;
    }

    @XmlType
    @Node.Ignores({"activateAnimation", "activateLighting"})
    public static final class AssignControllerAction extends Node {
        @XmlAttribute
        public @Nullable Boolean activateLateral;

        @XmlAttribute
        public @Nullable Boolean activateLongitudinal;

        public Things.@Nullable Controller controller;
        public Things.@Nullable ObjectController objectController;
    }

    @XmlType
    @Node.Ignores({"controllerRef", "objectControllerRef"})
    public static final class ActivateControllerAction extends Node {
        @XmlAttribute
        public @Nullable Boolean lateral;

        @XmlAttribute
        public @Nullable Boolean longitudinal;

        @XmlAttribute
        public @Nullable Boolean animation;

        @XmlAttribute
        public @Nullable Boolean lighting;
    }

    @XmlType
    public static final class Overrides extends Node {
        public @Nullable OverrideValue throttle;
        public @Nullable OverrideValue brake;
        public @Nullable OverrideValue clutch;
        public @Nullable OverrideValue parkingBrake;
        public @Nullable OverrideValue steeringWheel;
        public @Nullable OverrideValue gear;
    }

    @XmlType
    @Node.Ignores({
        "value",
        "number",
        "maxRate",
        "maxTorque",
        "BrakePercent",
        "BrakeForce",
        "ManualGear",
        "AutomaticGear"
    })
    public static final class OverrideValue extends Node {
        @XmlAttribute(required = true)
        public boolean active;
    }

    @XmlType
    @Node.Ignores({"graphics", "traffic"})
    @Node.Refuses("SensorReferenceSet")
    public static final class VisibilityAction extends Node {
        @XmlAttribute(required = true)
        public boolean sensors;
    }

    @XmlType
    @Node.Ignores("AnimationAction")
    public static final class AppearanceAction extends Node.Choice {
        public @Nullable LightStateAction lightStateAction;
    }

    @XmlType
    @Node.Ignores("transitionTime")
    public static final class LightStateAction extends Node {
        public LightType lightType;
        public LightState lightState;
    }

    @XmlType
    @Node.Ignores("UserDefinedLight")
    public static final class LightType extends Node.Choice {
        public @Nullable VehicleLight vehicleLight;
    }

    @XmlType
    public static final class VehicleLight extends Node {
        @XmlAttribute(required = true)
        public String vehicleLightType;
    }

    @XmlType
    @Node.Ignores({"Color", "luminousIntensity", "flashingOnDuration", "flashingOffDuration"})
    public static final class LightState extends Node {
        @XmlAttribute(required = true)
        public LightMode mode;
    }

    public enum LightMode {
        ON,
        OFF,
        FLASHING
    }
}
