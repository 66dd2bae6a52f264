package dev.roadtest.engine.xosc.model;

import dev.roadtest.engine.storyboard.term.RouteStrategy;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Routes, trajectories and the actions that follow them. A time that the file leaves out is NaN. */
public final class Routing {
    private Routing() {}

    @XmlType
    public static final class RoutingAction extends Node.Choice {
        public @Nullable RouteRef assignRouteAction;
        public @Nullable FollowTrajectoryAction followTrajectoryAction;
        public Positions.@Nullable Target acquirePositionAction;
        public Plain.@Nullable Empty randomRouteAction;
    }

    @XmlType
    public static final class RouteRef extends Node {
        public WaypointRoute route;
    }

    @XmlType
    @Node.Ignores("name")
    public static final class WaypointRoute extends Node {
        @XmlAttribute
        public boolean closed;

        public List<Waypoint> waypoint = new ArrayList<>();
    }

    @XmlType
    public static final class Waypoint extends Node {
        @XmlAttribute
        public RouteStrategy routeStrategy = RouteStrategy.SHORTEST;

        public Positions.Position position;
    }

    @XmlType
    public static final class FollowTrajectoryAction extends Node {
        @XmlAttribute
        public double initialDistanceOffset;

        public @Nullable ShapedTrajectory trajectory;
        public @Nullable TrajectoryRef trajectoryRef;
        public TimeReference timeReference;
        public TrajectoryFollowingMode trajectoryFollowingMode;
    }

    @XmlType
    public static final class TrajectoryRef extends Node {
        public ShapedTrajectory trajectory;
    }

    @XmlType
    @Node.Ignores("name")
    public static final class ShapedTrajectory extends Node {
        @XmlAttribute
        public boolean closed;

        public Shape shape;
    }

    @XmlType
    public static final class Shape extends Node.Choice {
        public @Nullable Polyline polyline;
        public @Nullable Clothoid clothoid;
        public @Nullable ClothoidSpline clothoidSpline;
        public @Nullable NurbsShape nurbs;
    }

    @XmlType
    public static final class Polyline extends Node {
        public List<Vertex> vertex = new ArrayList<>();
    }

    @XmlType
    public static final class Vertex extends Node {
        @XmlAttribute
        public double time = Double.NaN;

        public Positions.Position position;
    }

    @XmlType
    public static final class Clothoid extends Node {
        @XmlAttribute(required = true)
        public double curvature;

        @XmlAttribute
        public double curvatureDot;

        @XmlAttribute
        public double curvaturePrime;

        @XmlAttribute(required = true)
        public double length;

        @XmlAttribute
        public double startTime = Double.NaN;

        @XmlAttribute
        public double stopTime = Double.NaN;

        public Positions.Position position;
    }

    @XmlType
    public static final class ClothoidSpline extends Node {
        @XmlAttribute
        public double timeEnd = Double.NaN;

        public List<ClothoidSplineSegment> clothoidSplineSegment = new ArrayList<>();
    }

    @XmlType
    public static final class ClothoidSplineSegment extends Node {
        @XmlAttribute(required = true)
        public double curvatureStart;

        @XmlAttribute(required = true)
        public double curvatureEnd;

        @XmlAttribute(required = true)
        public double length;

        @XmlAttribute
        public double hOffset;

        @XmlAttribute
        public double timeStart = Double.NaN;

        public Positions.@Nullable Position positionStart;
    }

    @XmlType
    public static final class NurbsShape extends Node {
        @XmlAttribute(required = true)
        public int order;

        public List<ControlPoint> controlPoint = new ArrayList<>();
        public List<Plain.Value> knot = new ArrayList<>();
    }

    @XmlType
    public static final class ControlPoint extends Node {
        @XmlAttribute
        public double time = Double.NaN;

        @XmlAttribute
        public double weight = 1;

        public Positions.Position position;
    }

    @XmlType
    public static final class TimeReference extends Node {
        public Plain.@Nullable Empty none;
        public @Nullable Timing timing;
    }

    @XmlType
    public static final class Timing extends Node {
        @XmlAttribute(required = true)
        public Positions.ReferenceContext domainAbsoluteRelative;

        @XmlAttribute(required = true)
        public double scale;

        @XmlAttribute(required = true)
        public double offset;
    }

    @XmlType
    public static final class TrajectoryFollowingMode extends Node {
        @XmlAttribute(required = true)
        public FollowingMode followingMode;
    }

    public enum FollowingMode {
        POSITION,
        FOLLOW
    }
}
