package dev.roadtest.engine.xosc.model;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import org.jspecify.annotations.Nullable;

/** Actions on the world as a whole. A number that the file leaves out is NaN. */
public final class Globals {
    private Globals() {}

    @XmlType
    @Node.Refuses("TrafficAction")
    public static final class GlobalAction extends Node.Choice {
        public @Nullable EnvironmentAction environmentAction;
        public @Nullable EntityAction entityAction;
        public @Nullable ParameterAction parameterAction;
        public @Nullable VariableAction variableAction;
        public @Nullable InfrastructureAction infrastructureAction;
        public @Nullable SetMonitorAction setMonitorAction;
    }

    @XmlType
    public static final class EntityAction extends Node.Choice {
        @XmlAttribute(required = true)
        public String entityRef;

        public Positions.@Nullable Target addEntityAction;
        public Plain.@Nullable Empty deleteEntityAction;
    }

    @XmlType
    public static final class ParameterAction extends Node.Choice {
        @XmlAttribute(required = true)
        public String parameterRef;

        public Plain.@Nullable Text setAction;
        public @Nullable ModifyAction modifyAction;
    }

    @XmlType
    public static final class VariableAction extends Node.Choice {
        @XmlAttribute(required = true)
        public String variableRef;

        public Plain.@Nullable Text setAction;
        public @Nullable ModifyAction modifyAction;
    }

    @XmlType
    public static final class ModifyAction extends Node {
        public ModifyRule rule;
    }

    @XmlType
    public static final class ModifyRule extends Node.Choice {
        public Plain.@Nullable Value addValue;
        public Plain.@Nullable Value multiplyByValue;
    }

    @XmlType
    public static final class SetMonitorAction extends Node {
        @XmlAttribute(required = true)
        public String monitorRef;

        @XmlAttribute(required = true)
        public boolean value;
    }

    @XmlType
    public static final class InfrastructureAction extends Node {
        public TrafficSignalAction trafficSignalAction;
    }

    @XmlType
    public static final class TrafficSignalAction extends Node.Choice {
        public @Nullable ControllerPhase trafficSignalControllerAction;
        public @Nullable SignalState trafficSignalStateAction;
    }

    @XmlType
    public static final class ControllerPhase extends Node {
        @XmlAttribute(required = true)
        public String trafficSignalControllerRef;

        @XmlAttribute(required = true)
        public String phase;
    }

    @XmlType
    public static final class SignalState extends Node {
        @XmlAttribute(required = true)
        public String name;

        @XmlAttribute(required = true)
        public String state;
    }

    @XmlType
    public static final class UserDefinedAction extends Node {
        public CustomCommandAction customCommandAction;
    }

    @XmlType
    public static final class CustomCommandAction extends Node {
        @XmlAttribute(required = true)
        public String type;
    }

    @XmlType
    public static final class EnvironmentAction extends Node {
        public Surroundings environment;
    }

    @XmlType
    @Node.Ignores("name")
    public static final class Surroundings extends Node {
        public @Nullable TimeOfDay timeOfDay;
        public @Nullable Weather weather;
        public @Nullable RoadCondition roadCondition;
    }

    @XmlType
    public static final class TimeOfDay extends Node {
        @XmlAttribute
        public boolean animation;

        @XmlAttribute(required = true)
        public String dateTime;
    }

    @XmlType
    @Node.Ignores({"atmosphericPressure", "temperature", "DomeImage"})
    public static final class Weather extends Node {
        @XmlAttribute
        public @Nullable CloudState cloudState;

        @XmlAttribute
        public @Nullable Oktas fractionalCloudCover;

        public @Nullable Sun sun;
        public @Nullable Fog fog;
        public @Nullable Precipitation precipitation;
        public @Nullable Wind wind;
    }

    public enum CloudState {
        FREE,
        CLOUDY,
        OVERCAST,
        RAINY,
        SKY_OFF
    }

    public enum Oktas {
        ZERO_OKTAS,
        ONE_OKTAS,
        TWO_OKTAS,
        THREE_OKTAS,
        FOUR_OKTAS,
        FIVE_OKTAS,
        SIX_OKTAS,
        SEVEN_OKTAS,
        EIGHT_OKTAS,
        NINE_OKTAS
    }

    @XmlType
    @Node.Ignores({"intensity", "illuminance"})
    public static final class Sun extends Node {
        @XmlAttribute(required = true)
        public double azimuth;

        @XmlAttribute(required = true)
        public double elevation;
    }

    @XmlType
    @Node.Ignores("BoundingBox")
    public static final class Fog extends Node {
        @XmlAttribute(required = true)
        public double visualRange;
    }

    @XmlType
    public static final class Precipitation extends Node {
        @XmlAttribute(required = true)
        public PrecipitationType precipitationType;

        @XmlAttribute
        public double intensity = Double.NaN;

        @XmlAttribute
        public double precipitationIntensity = Double.NaN;
    }

    public enum PrecipitationType {
        DRY,
        RAIN,
        SNOW
    }

    @XmlType
    @Node.Ignores("direction")
    public static final class Wind extends Node {
        @XmlAttribute(required = true)
        public double speed;
    }

    @XmlType
    @Node.Ignores("Properties")
    public static final class RoadCondition extends Node {
        @XmlAttribute(required = true)
        public double frictionScaleFactor;

        @XmlAttribute
        public @Nullable Wetness wetness;
    }

    public enum Wetness {
        DRY,
        MOIST,
        WET_WITH_PUDDLES,
        LOW_FLOODED,
        HIGH_FLOODED
    }
}
