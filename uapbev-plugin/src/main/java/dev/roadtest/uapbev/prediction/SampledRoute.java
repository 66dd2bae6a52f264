package dev.roadtest.uapbev.prediction;

import dev.roadtest.api.Route;
import java.util.ArrayList;
import java.util.List;

/** The route at every metre, worked out as far as it is asked for, with the path on which a given body keeps to its middle. */
public final class SampledRoute {
    /** Metres behind the start from which it is known. */
    private static final int BEHIND = 80;

    /** Metres of a lane's width. */
    private static final double WIDEST = 4.5;

    private final Route route;
    private final int first;
    private final double guide;
    private final List<Route.Point> points = new ArrayList<>();
    private final List<LineNode> nodes = new ArrayList<>();

    /**
     * One metre's values.
     *
     * @param inset metres to the left of the route at which the reference point has the middle of the body's band on the route
     * @param drift metres by which the lanes have moved to the left of the route, as they do where that changes lanes
     */
    public record LineNode(Route.Point point, double cos, double sin, double inset, double insetSlope, double drift) {
        /** In a lane that is wider than usual, the route's own line stands for the middle. */
        public double laneCentre() {
            return point.lane().left() - point.lane().right() > WIDEST
                    ? 0
                    : (point.lane().left() + point.lane().right()) / 2;
        }

        /** Metres, within what is usual. */
        public double laneWidth() {
            return Math.max(
                    2.5, Math.min(WIDEST, point.lane().left() - point.lane().right()));
        }

        /** Metres to the left of this node's tangent. */
        public double leftOf(double x, double y) {
            return (y - point.y()) * cos - (x - point.x()) * sin;
        }
    }

    /** For a body whose front is some metres ahead of its reference point, which is now at an s. */
    public SampledRoute(Route route, double s, double front) {
        this.route = route;
        first = (int) Math.floor(s) - BEHIND;
        // In a steady bend this point of the body lies midway between its inner side and its outer front corner.
        guide = Math.max(1, front / Math.sqrt(2));
    }

    public Route route() {
        return route;
    }

    /** The node at or before an s. */
    public LineNode node(double s) {
        int index = Math.max(0, (int) Math.floor(s) - first);
        while (nodes.size() <= index) {
            extend();
        }
        return nodes.get(index);
    }

    public double inset(double s) {
        return blend(node(s).inset(), node(s + 1).inset(), s);
    }

    public double insetSlope(double s) {
        return blend(node(s).insetSlope(), node(s + 1).insetSlope(), s);
    }

    /** Writes x, y and the heading's cosine and sine of the place at an s, and at an offset that moves with the lanes. */
    void place(double s, double laneOffset, double[] out) {
        LineNode from = node(s);
        LineNode to = node(s + 1);
        double offset = laneOffset + blend(from.drift(), to.drift(), s);
        out[2] = blend(from.cos(), to.cos(), s);
        out[3] = blend(from.sin(), to.sin(), s);
        out[0] = blend(from.point().x(), to.point().x(), s) - offset * out[3];
        out[1] = blend(from.point().y(), to.point().y(), s) + offset * out[2];
    }

    double drift(double s) {
        return blend(node(s).drift(), node(s + 1).drift(), s);
    }

    /** Whether an s is far enough from the start to be known. */
    boolean reaches(double s) {
        return s > first;
    }

    private static double blend(double from, double to, double s) {
        return from + (s - Math.floor(s)) * (to - from);
    }

    private Route.Point point(int index) {
        while (points.size() <= index) {
            points.add(route.at(first + points.size()));
        }
        return points.get(index);
    }

    /** The reference point trails a point of the body that runs on the route, so its path is a tractrix. */
    private void extend() {
        int index = nodes.size();
        Route.Point point = point(index);
        double cos = Math.cos(point.heading());
        double sin = Math.sin(point.heading());
        LineNode before = index == 0 ? null : nodes.get(index - 1);
        double inset = before == null ? 0 : before.inset() + before.insetSlope();
        int reach = (int) Math.round(guide);
        Route.Point ahead = point(index + reach);
        double aside =
                ((ahead.y() - point.y()) * cos - (ahead.x() - point.x()) * sin) * guide * guide / (reach * reach);
        double drift = before == null
                ? 0
                : before.drift()
                        + common(
                                point.road().left() - before.point().road().left(),
                                point.road().right() - before.point().road().right());
        nodes.add(new LineNode(point, cos, sin, inset, (aside - inset) / guide, drift));
    }

    /** How far both edges of the road have moved together. A lane that begins or ends moves only one. */
    private static double common(double left, double right) {
        double least = Math.abs(left) < Math.abs(right) ? left : right;
        return left * right > 0 && Math.abs(least) < 0.5 ? least : 0;
    }
}
