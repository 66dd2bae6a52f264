package dev.roadtest.engine.storyboard;

import dev.roadtest.api.Pose;
import dev.roadtest.engine.storyboard.curve.Clothoids;
import dev.roadtest.engine.storyboard.curve.Curve;
import dev.roadtest.engine.storyboard.curve.Knot;
import dev.roadtest.engine.storyboard.curve.Nurbs;
import dev.roadtest.engine.storyboard.world.Place;
import dev.roadtest.engine.xosc.model.Node;
import dev.roadtest.engine.xosc.model.Positions;
import dev.roadtest.engine.xosc.model.Routing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns a trajectory's shape into a curve. */
record Trajectories(Locator locator) {
    private static final double LONGEST_CLOTHOID = 100_000;
    private static final int MOST_SEGMENTS = 100;
    private static final int HIGHEST_ORDER = 20;

    /** Takes whether an entity turns only near a polyline's corners, or all along each piece. */
    Supplier<Curve> curve(Routing.ShapedTrajectory trajectory, boolean turnsAtCorners) {
        Routing.Shape shape = trajectory.shape;
        if (shape.clothoidSpline != null) {
            return spline(shape.clothoidSpline, () -> {
                throw shape.error("the first segment needs a PositionStart here");
            });
        }
        return locator.settled(() -> {
            if (shape.polyline != null) {
                return polyline(shape.polyline, trajectory.closed, turnsAtCorners);
            }
            return shape.clothoid != null ? clothoid(shape.clothoid) : nurbs(Objects.requireNonNull(shape.nurbs));
        });
    }

    /** A spline that names no start begins at the given pose. */
    Supplier<Curve> spline(Routing.ClothoidSpline spline, Supplier<Pose> start) {
        List<Routing.ClothoidSplineSegment> segments = spline.clothoidSplineSegment;
        if (segments.isEmpty() || segments.size() > MOST_SEGMENTS) {
            throw spline.error("a spline needs 1 to " + MOST_SEGMENTS + " segments");
        }
        segments.forEach(segment -> requireLength(segment.length, segment));
        List<Optional<Supplier<Place>>> starts = segments.stream()
                .map(segment -> Optional.ofNullable(segment.positionStart).map(locator::place))
                .toList();
        return () -> {
            Clothoids clothoids = new Clothoids();
            for (int i = 0; i < segments.size(); i++) {
                Routing.ClothoidSplineSegment segment = segments.get(i);
                if (i == 0 || starts.get(i).isPresent()) {
                    Pose from = starts.get(i).map(place -> place.get().pose()).orElseGet(start);
                    clothoids.moveTo(from.x(), from.y(), from.heading());
                }
                clothoids.turn(segment.hOffset);
                double end = i + 1 < segments.size() ? segments.get(i + 1).timeStart : spline.timeEnd;
                clothoids.add(segment.curvatureStart, segment.curvatureEnd, segment.length, segment.timeStart, end);
            }
            return clothoids.curve();
        };
    }

    /** The times that a shape gives, in its order. */
    static double[] times(Routing.Shape shape) {
        if (shape.polyline != null) {
            return shape.polyline.vertex.stream()
                    .mapToDouble(vertex -> vertex.time)
                    .toArray();
        }
        if (shape.nurbs != null) {
            return shape.nurbs.controlPoint.stream()
                    .mapToDouble(point -> point.time)
                    .toArray();
        }
        if (shape.clothoid != null) {
            return new double[] {shape.clothoid.startTime, shape.clothoid.stopTime};
        }
        Routing.ClothoidSpline spline = Objects.requireNonNull(shape.clothoidSpline);
        return DoubleStream.concat(
                        spline.clothoidSplineSegment.stream().mapToDouble(segment -> segment.timeStart),
                        DoubleStream.of(spline.timeEnd))
                .toArray();
    }

    private Supplier<Curve> polyline(Routing.Polyline polyline, boolean closed, boolean turnsAtCorners) {
        if (polyline.vertex.isEmpty()) {
            throw polyline.error("a polyline needs vertices");
        }
        List<Supplier<Knot>> knots = new ArrayList<>();
        polyline.vertex.forEach(vertex -> knots.add(knot(vertex.position, vertex.time)));
        Routing.Vertex last = polyline.vertex.get(knots.size() - 1);
        if (knots.size() == 1 || (closed && Double.isNaN(last.time))) {
            knots.add(knots.get(0));
        }
        return () -> Curve.polyline(knots.stream().map(Supplier::get).toList(), turnsAtCorners);
    }

    private Supplier<Curve> clothoid(Routing.Clothoid given) {
        requireLength(given.length, given);
        Supplier<Place> start = locator.place(given.position);
        double rate = given.curvaturePrime != 0 ? given.curvaturePrime : given.curvatureDot;
        return () -> {
            Clothoids clothoids = new Clothoids();
            Pose from = start.get().pose();
            clothoids.moveTo(from.x(), from.y(), from.heading());
            clothoids.add(
                    given.curvature,
                    given.curvature + rate * given.length,
                    given.length,
                    given.startTime,
                    given.stopTime);
            return clothoids.curve();
        };
    }

    private Supplier<Curve> nurbs(Routing.NurbsShape given) {
        List<Double> vector = given.knot.stream().map(knot -> knot.value).toList();
        List<Double> weights =
                given.controlPoint.stream().map(point -> point.weight).toList();
        int count = weights.size();
        if (given.order < 2 || given.order > Math.min(HIGHEST_ORDER, count) || vector.size() != count + given.order) {
            throw given.error("it needs an order from 2 to " + HIGHEST_ORDER
                    + ", at least that many control points, and as many knots as both together");
        }
        if (IntStream.range(1, vector.size()).anyMatch(i -> vector.get(i) < vector.get(i - 1))
                || vector.get(given.order - 1) >= vector.get(count)
                || weights.stream().anyMatch(weight -> weight <= 0)) {
            throw given.error("its knots must rise, and its weights must be above 0");
        }
        List<Supplier<Knot>> points = given.controlPoint.stream()
                .map(point -> knot(point.position, point.time))
                .toList();
        return () -> new Nurbs(given.order, points.stream().map(Supplier::get).toList(), weights, vector).curve();
    }

    private Supplier<Knot> knot(Positions.Position position, double time) {
        Supplier<Place> source = locator.place(position);
        return () -> {
            Place place = source.get();
            Pose at = place.pose();
            return new Knot(
                    at.x(),
                    at.y(),
                    place.hasHeight() || place.point() == null ? at.z() : Double.NaN,
                    place.hasHeading() ? at.heading() : Double.NaN,
                    time);
        };
    }

    private static void requireLength(double length, Node where) {
        if (length <= 0 || length > LONGEST_CLOTHOID) {
            throw where.error("its length must be above 0 and at most 100 km");
        }
    }
}
