package dev.roadtest.engine.road;

import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.engine.geometry.Angles;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A route through points that lie close together. */
final class LaneRoute implements Route {
    private static final double SPACING = 2;

    private final List<Point> points;
    private final double[] starts;

    private LaneRoute(List<Point> points) {
        this.points = points;
        starts = new double[points.size()];
        for (int i = 1; i < starts.length; i++) {
            Point a = points.get(i - 1);
            Point b = points.get(i);
            starts[i] = starts[i - 1] + Math.hypot(b.x() - a.x(), b.y() - a.y());
        }
    }

    /** One lane of 3.5 m, straight on from a pose. */
    static Route straight(Pose from, double length) {
        Bounds lane = new Bounds(-1.75, 1.75);
        return new LaneRoute(DoubleStream.of(0, length)
                .mapToObj(s -> new Point(
                        from.x() + s * Math.cos(from.heading()),
                        from.y() + s * Math.sin(from.heading()),
                        from.heading(),
                        0,
                        lane,
                        lane,
                        lane,
                        Double.POSITIVE_INFINITY))
                .toList());
    }

    /** A lane's middle to its road's end; {@code sign} is 1 for the way in which s grows, else -1. */
    static Route along(Road road, int lane, double fromS, int sign, double maxLength) {
        double length = Math.max(0.1, Math.min(maxLength, sign > 0 ? road.length() - fromS : fromS));
        int count = (int) Math.ceil(length / SPACING);
        return new LaneRoute(IntStream.rangeClosed(0, count)
                .mapToObj(i -> point(road, lane, fromS + sign * length * i / count, sign))
                .toList());
    }

    @Override
    public double length() {
        return starts[starts.length - 1];
    }

    @Override
    public Point at(double s) {
        double inside = Math.max(0, Math.min(length(), s));
        int found = Arrays.binarySearch(starts, inside);
        int i = Math.min(starts.length - 2, found >= 0 ? found : -found - 2);
        Point a = points.get(i);
        Point b = points.get(i + 1);
        double share = (inside - starts[i]) / (starts[i + 1] - starts[i]);
        double heading = Angles.wrap(Angles.between(a.heading(), b.heading(), share));
        return new Point(
                a.x() + share * (b.x() - a.x()) + (s - inside) * Math.cos(heading),
                a.y() + share * (b.y() - a.y()) + (s - inside) * Math.sin(heading),
                heading,
                s == inside ? a.curvature() + share * (b.curvature() - a.curvature()) : 0,
                a.lane(),
                a.carriageway(),
                a.road(),
                a.speedLimit());
    }

    @Override
    public Frenet project(double x, double y, double nearS) {
        double s = nearS;
        double offset = 0;
        double along = 1;
        for (int i = 0; i < 20 && Math.abs(along) > 1e-4; i++) {
            Point at = at(s);
            double cos = Math.cos(at.heading());
            double sin = Math.sin(at.heading());
            offset = (y - at.y()) * cos - (x - at.x()) * sin;
            along = (x - at.x()) * cos + (y - at.y()) * sin;
            s += along / Math.max(0.5, 1 - at.curvature() * offset);
        }
        return new Frenet(s, offset);
    }

    private static Point point(Road road, int lane, double s, int sign) {
        double t = road.center(s, lane);
        Pose pose = road.pose(s, t);
        double stretch = 1 - road.curvature(s) * t;
        return new Point(
                pose.x(),
                pose.y(),
                pose.heading() + Math.atan(road.slope(s, lane) / stretch) + (sign > 0 ? 0 : Math.PI),
                sign * road.curvature(s) / stretch,
                bounds(road, lane, s, sign, other -> false),
                bounds(road, lane, s, sign, other -> road.isDriving(other) && other * lane > 0),
                bounds(road, lane, s, sign, road::isDriving),
                road.speedLimit(s));
    }

    private static Bounds bounds(Road road, int lane, double s, int sign, IntPredicate joins) {
        double[] edges = new double[2];
        for (int step = -1; step <= 1; step += 2) {
            int last = lane;
            while (joins.test(beside(last, step))) {
                last = beside(last, step);
            }
            edges[(step + 1) / 2] =
                    sign * (road.center(s, last) + step * road.width(s, last) / 2 - road.center(s, lane));
        }
        return new Bounds(Math.min(edges[0], edges[1]), Math.max(edges[0], edges[1]));
    }

    private static int beside(int lane, int step) {
        return lane + step == 0 ? step : lane + step;
    }
}
