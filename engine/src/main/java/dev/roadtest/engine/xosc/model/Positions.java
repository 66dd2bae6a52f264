package dev.roadtest.engine.xosc.model;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import org.jspecify.annotations.Nullable;

/** Places. A number that the file leaves out and that has no default is NaN. */
public final class Positions {
    private Positions() {}

    @XmlType
    public static final class Position extends Node.Choice {
        public @Nullable WorldPosition worldPosition;
        public @Nullable LanePosition lanePosition;
        public @Nullable RelativeLanePosition relativeLanePosition;
    }

    @XmlType
    public static final class WorldPosition extends Node {
        @XmlAttribute(required = true)
        public double x;

        @XmlAttribute(required = true)
        public double y;

        @XmlAttribute
        public double z = Double.NaN;

        @XmlAttribute
        public double h;

        @XmlAttribute
        public double p;

        @XmlAttribute
        public double r;
    }

    @XmlType
    public static final class LanePosition extends Node {
        @XmlAttribute(required = true)
        public String roadId;

        @XmlAttribute(required = true)
        public int laneId;

        @XmlAttribute(required = true)
        public double s;

        @XmlAttribute
        public double offset;

        public @Nullable Orientation orientation;
    }

    @XmlType
    public static final class RelativeLanePosition extends Node {
        @XmlAttribute(required = true)
        public String entityRef;

        @XmlAttribute(required = true)
        public int dLane;

        @XmlAttribute(required = true)
        public double ds;

        @XmlAttribute
        public double offset;

        public @Nullable Orientation orientation;
    }

    @XmlType
    public static final class Orientation extends Node {
        @XmlAttribute
        public String type = "relative";

        @XmlAttribute
        public double h;

        @XmlAttribute
        public double p;

        @XmlAttribute
        public double r;
    }
}
