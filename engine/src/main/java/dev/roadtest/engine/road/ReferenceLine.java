package dev.roadtest.engine.road;

import dev.roadtest.api.Route;
import dev.roadtest.engine.xml.XmlElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A road's plan view. Lines and arcs are special spirals, so all are integrated alike, from nodes a few metres apart. */
final class ReferenceLine {
    private static final double SPACING = 4;
    private static final int COARSE = 32;

    /** A point with its heading in rad, curvature in 1/m and that curvature's rate in 1/m². */
    record Node(double s, double x, double y, double heading, double curvature, double rate) {
        /** Simpson's rule over {@code u} metres. */
        Node advance(double u) {
            double middle = heading + u / 2 * (curvature + rate * u / 4);
            double end = heading + u * (curvature + rate * u / 2);
            return new Node(
                    s + u,
                    x + u / 6 * (Math.cos(heading) + 4 * Math.cos(middle) + Math.cos(end)),
                    y + u / 6 * (Math.sin(heading) + 4 * Math.sin(middle) + Math.sin(end)),
                    end,
                    curvature + rate * u,
                    rate);
        }
    }

    private final List<Node> nodes = new ArrayList<>();
    private final double[] starts;

    ReferenceLine(XmlElement planView, double roadLength) {
        Node last = null;
        for (XmlElement geometry : planView.all("geometry")) {
            geometry.allowOnly("line", "arc", "spiral", "userData");
            double length = geometry.number("length");
            double s = geometry.number("s");
            if (length < 0 || s + length > roadLength + 0.1 || Math.abs(s - (last == null ? 0 : last.s)) > 0.1) {
                throw geometry.error(
                        "this geometry does not start where the last one ends, or runs past the road's end");
            }
            double from = 0;
            double to = 0;
            if (!geometry.all("arc").isEmpty()) {
                from = geometry.child("arc").number("curvature");
                to = from;
            } else if (geometry.all("line").isEmpty()) {
                from = geometry.child("spiral").number("curvStart");
                to = geometry.child("spiral").number("curvEnd");
            }
            double rate = length > 0 ? (to - from) / length : 0;
            last = new Node(s, geometry.number("x"), geometry.number("y"), geometry.number("hdg"), from, rate);
            int count = (int) Math.ceil(length / SPACING);
            for (int i = 0; i < count; i++) {
                nodes.add(last);
                last = last.advance(length / count);
            }
        }
        if (last == null || last.s < roadLength - 0.1) {
            throw planView.error("the geometries do not cover the road's length");
        }
        nodes.add(new Node(last.s, last.x, last.y, last.heading, 0, 0));
        starts = nodes.stream().mapToDouble(Node::s).toArray();
    }

    /** Past either end the line goes straight on. */
    Node at(double s) {
        int found = Arrays.binarySearch(starts, s);
        Node node = nodes.get(Math.max(0, found >= 0 ? found : -found - 2));
        return (s < node.s ? new Node(node.s, node.x, node.y, node.heading, 0, 0) : node).advance(s - node.s);
    }

    /** The s and t of a world point. */
    Route.Frenet project(double x, double y) {
        Node nearest = nodes.get(0);
        double least = Double.POSITIVE_INFINITY;
        // A coarse pass bounds the distance; the fine one then skips nodes that cannot beat the bound.
        for (int stride : new int[] {COARSE, 1}) {
            int i = 0;
            while (i < nodes.size()) {
                Node node = nodes.get(i);
                double distance = Math.sqrt((node.x - x) * (node.x - x) + (node.y - y) * (node.y - y));
                if (distance < least) {
                    least = distance;
                    nearest = node;
                }
                i += Math.max(stride, (int) Math.min(nodes.size(), (distance - least) / SPACING));
            }
        }
        double t = 0;
        for (int i = 0; i < 3; i++) {
            double cos = Math.cos(nearest.heading);
            double sin = Math.sin(nearest.heading);
            t = (y - nearest.y) * cos - (x - nearest.x) * sin;
            double along = (x - nearest.x) * cos + (y - nearest.y) * sin;
            nearest = at(nearest.s + along / Math.max(0.2, 1 - nearest.curvature * t));
        }
        return new Route.Frenet(nearest.s, t);
    }
}
