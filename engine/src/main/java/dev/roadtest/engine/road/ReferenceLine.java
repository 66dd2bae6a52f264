package dev.roadtest.engine.road;

import dev.roadtest.api.Route;
import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.spi.InputProblem;
import dev.roadtest.support.MessageText;
import java.util.ArrayList;
import java.util.List;

/** A road's plan view, as stations a few metres apart. */
final class ReferenceLine {
    /** Metres by which the pieces may miss each other, or the road's ends, in s. */
    private static final double MISFIT = 0.1;

    private final List<ReferenceLineStation> stations = new ArrayList<>();
    private final double[] starts;

    /** The stations' x and y in turn, which a search runs through faster than through their records. */
    private final double[] places;

    /** A span of s in which the geometries do not fit each other or the road's length. */
    record GeometryMisfit(double from, double to, InputProblem cause) {}

    private final List<GeometryMisfit> misfits = new ArrayList<>();

    /** Where a geometry is missing, the line goes straight on. */
    ReferenceLine(XmlElement planView, double roadLength) {
        ReferenceLineStation last = null;
        double reached = 0;
        double total = 0;
        for (XmlElement geometry : planView.all("geometry")) {
            double length = geometry.number("length");
            double s = geometry.number("s");
            total += length + Math.abs(s - reached);
            if (length < 0
                    || s > roadLength + MISFIT
                    || total > 3 * roadLength + 100
                    || (last == null && Math.abs(s) > MISFIT)) {
                throw geometry.error("this geometry does not lie between s = 0 and the road's length of "
                        + MessageText.number(roadLength) + " m");
            }
            if (last != null && Math.abs(s - reached) > MISFIT) {
                misfit(
                        Math.min(s, reached),
                        Math.max(s, reached),
                        geometry,
                        "this geometry starts at s = " + MessageText.number(s) + ", but the last one ends at "
                                + MessageText.number(reached));
                last = bridge(last, s);
            }
            reached = s + length;
            if (length > 1e-9) {
                List<ReferenceLineStation> piece = PlanViewGeometry.stations(geometry);
                while (!stations.isEmpty() && stations.get(stations.size() - 1).s() >= s) {
                    stations.remove(stations.size() - 1);
                }
                stations.addAll(piece.subList(0, piece.size() - 1));
                last = piece.get(piece.size() - 1);
            }
        }
        if (last == null) {
            throw planView.error("planView needs a geometry with a length");
        }
        if (Math.abs(reached - roadLength) > MISFIT) {
            misfit(
                    Math.min(reached, roadLength),
                    Double.POSITIVE_INFINITY,
                    planView,
                    "its length is " + MessageText.number(roadLength) + " m, but its geometries cover "
                            + MessageText.number(reached) + " m");
            last = bridge(last, roadLength);
        }
        stations.add(last);
        starts = stations.stream().mapToDouble(ReferenceLineStation::s).toArray();
        places = new double[2 * starts.length];
        for (int i = 0; i < starts.length; i++) {
            places[2 * i] = stations.get(i).x();
            places[2 * i + 1] = stations.get(i).y();
        }
    }

    List<GeometryMisfit> misfits() {
        return misfits;
    }

    List<ReferenceLineStation> stations() {
        return stations;
    }

    /** Past either end the line goes straight on. */
    ReferenceLineStation at(double s) {
        int index = PiecewiseConstant.floorOfEven(starts, starts.length, s);
        ReferenceLineStation from = stations.get(Math.max(0, index));
        boolean beyond = index < 0 || (index == starts.length - 1 && s > from.s() + MISFIT);
        return (beyond ? from.straightened() : from).advance(s - from.s());
    }

    double curvature(double s) {
        ReferenceLineStation from = stations.get(
                Math.max(0, Math.min(starts.length - 2, PiecewiseConstant.floorOfEven(starts, starts.length, s))));
        return from.curvature() + from.rate() * Math.max(0, Math.min(PlanViewGeometry.SPACING, s - from.s()));
    }

    /** The s and t of a world point that lies beside the stations from one index to another. */
    Route.Frenet project(double x, double y, int first, int last) {
        ReferenceLineStation near = stations.get(nearest(x, y, first, last));
        for (int i = 0; ; i++) {
            double t = (y - near.y()) * near.cos() - (x - near.x()) * near.sin();
            double along = (x - near.x()) * near.cos() + (y - near.y()) * near.sin();
            double s = near.s() + along / Math.max(0.2, 1 - near.curvature() * t);
            if (Math.abs(along) < 1e-4 || i == 6) {
                return new Route.Frenet(s, t);
            }
            near = at(s);
        }
    }

    private int nearest(double x, double y, int first, int last) {
        int nearest = first;
        double least = Double.POSITIVE_INFINITY;
        for (int i = first; i <= last; i++) {
            double dx = places[2 * i] - x;
            double dy = places[2 * i + 1] - y;
            double squared = dx * dx + dy * dy;
            if (squared < least) {
                least = squared;
                nearest = i;
            }
        }
        return nearest;
    }

    private void misfit(double from, double to, XmlElement where, String message) {
        misfits.add(new GeometryMisfit(from, to, InputProblem.error(where.position(), message)));
    }

    /** Adds stations straight on from one up to an s, and returns the station there. */
    private ReferenceLineStation bridge(ReferenceLineStation from, double to) {
        if (to <= from.s()) {
            return from;
        }
        int count = (int) Math.ceil((to - from.s()) / PlanViewGeometry.SPACING);
        for (int i = 0; i < count; i++) {
            stations.add(from.straightened().advance((to - from.s()) * i / count));
        }
        return from.straightened().advance(to - from.s());
    }
}
