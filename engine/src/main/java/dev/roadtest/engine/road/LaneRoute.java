package dev.roadtest.engine.road;

import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.api.TrafficSign;
import dev.roadtest.api.TrafficSignal;
import dev.roadtest.engine.geometry.Angles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A route through points that lie close together. They are fetched as they are needed, as most cases need few. */
public final class LaneRoute implements Route {
    /** Metres within which one signal is not met twice. */
    private static final double SAME_LINE = 5;

    /** Metres by which a road may begin before the last one ends. The route leaves those out, rather than turn back. */
    private static final double LONGEST_OVERLAP = 5;

    /** The most metres from a signal to its stop line, and to one on the other side of a junction. */
    private static final double LINE_NEAR = 15;

    private static final double LINE_ACROSS = 50;

    /** Metres from the route within which it passes a point. */
    private static final double PASSING = 10;

    private final List<RouteStation.PassedSignal> passed = new ArrayList<>();
    private final Iterator<Point> source;
    private final Supplier<@Nullable RouteStation> latestStation;
    private final List<Point> points = new ArrayList<>();

    /** One for each point; empty off the roads. */
    private final List<RouteStation> stations = new ArrayList<>();

    private double[] starts = new double[64];

    /** Takes at least one point. */
    LaneRoute(Iterator<Point> source, Supplier<@Nullable RouteStation> latestStation) {
        this.source = source;
        this.latestStation = latestStation;
        points.add(source.next());
        noteStation();
    }

    /** One lane of 3.5 m, straight on from a pose. */
    static LaneRoute straight(Pose from, double length) {
        Bounds lane = new Bounds(-1.75, 1.75);
        return new LaneRoute(
                DoubleStream.of(0, length)
                        .mapToObj(s -> new Point(
                                from.x() + s * Math.cos(from.heading()),
                                from.y() + s * Math.sin(from.heading()),
                                from.heading(),
                                0,
                                lane,
                                lane,
                                lane,
                                Double.POSITIVE_INFINITY))
                        .iterator(),
                () -> null);
    }

    @Override
    public double length() {
        return reach(Double.POSITIVE_INFINITY);
    }

    @Override
    public double lengthUpTo(double s) {
        return Math.min(s, reach(s));
    }

    @Override
    public Point at(double s) {
        double inside = Math.max(0, Math.min(reach(s), s));

        int i = Math.max(0, Math.min(points.size() - 2, PiecewiseConstant.floorOfEven(starts, points.size(), inside)));
        Point a = points.get(i);
        Point b = points.get(Math.min(i + 1, points.size() - 1));
        double share = points.size() == 1 ? 0 : (inside - starts[i]) / (starts[i + 1] - starts[i]);
        double heading = Angles.wrap(Angles.between(a.heading(), b.heading(), share));
        return new Point(
                a.x() + share * (b.x() - a.x()) + (s == inside ? 0 : (s - inside) * Math.cos(heading)),
                a.y() + share * (b.y() - a.y()) + (s == inside ? 0 : (s - inside) * Math.sin(heading)),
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

    /**
     * The lights and stop signs whose stop lines lie from one s to another, the nearest first.
     *
     * @param states the text that the scenario has set for each signal, by id
     */
    public List<TrafficSignal> signals(double from, double to, Map<String, String> states) {
        reach(to + LINE_ACROSS);
        List<TrafficSignal> found = new ArrayList<>();
        for (RouteStation.PassedSignal one : passed) {
            boolean light = one.signal().kind() == RoadSignal.SignalType.LIGHT;
            boolean near = one.s() >= from - LINE_NEAR && one.s() <= to + LINE_ACROSS;
            double s = near && (light || one.signal().kind() == RoadSignal.SignalType.STOP)
                    ? stopLine(one.s())
                    : Double.NaN;
            if (s >= from && s <= to) {
                Point at = at(s);
                found.add(new TrafficSignal(
                        one.signal().id(),
                        light ? TrafficSignal.Kind.LIGHT : TrafficSignal.Kind.STOP_SIGN,
                        one.signal().state(states),
                        s,
                        Pose.of(at.x(), at.y(), at.heading())));
            }
        }
        found.sort(Comparator.comparingDouble(TrafficSignal::s));
        return List.copyOf(found);
    }

    /** The s at which it first passes a point; empty if it never does. */
    public OptionalDouble passing(double x, double y) {
        double nearest = PASSING;
        double s = Double.NaN;
        for (double at = 0; at <= reach(at) + 1; at++) {
            Point point = at(at);
            double distance = Math.hypot(point.x() - x, point.y() - y);
            if (distance < nearest) {
                nearest = distance;
                s = at;
            } else if (distance > PASSING && nearest < point.lane().left() + 1) {
                break;
            }
        }
        return Double.isNaN(s)
                ? OptionalDouble.empty()
                : OptionalDouble.of(project(x, y, s).s());
    }

    /** Whether there is any light or sign on the part of the route that has been asked for so far. */
    public boolean hasSignals() {
        return !passed.isEmpty();
    }

    /** The signs from one s to another, the nearest first. */
    public List<TrafficSign> signs(double from, double to) {
        reach(to);
        return passed.stream()
                .filter(one -> one.s() >= from && one.s() <= to)
                .flatMap(one -> one.signal().asSign(one.s()).stream())
                .sorted(Comparator.comparingDouble(TrafficSign::s))
                .toList();
    }

    boolean isOnRoads() {
        return !stations.isEmpty();
    }

    /** The index of the last point at or before an s, or else of the first. */
    int indexAt(double s) {
        reach(s);
        return Math.max(0, PiecewiseConstant.floor(starts, points.size(), s));
    }

    /** How many points have been fetched. */
    int count() {
        return points.size();
    }

    /** The s of a point. */
    double start(int index) {
        return starts[index];
    }

    RouteStation station(int index) {
        return stations.get(index);
    }

    /** The s of the nearest stop line that is painted for a signal; its own where there is none. */
    private double stopLine(double signal) {
        return passed.stream()
                .filter(line -> line.signal().kind() == RoadSignal.SignalType.STOP_LINE)
                .map(RouteStation.PassedSignal::s)
                .filter(s -> Math.abs(s - signal) <= LINE_NEAR || isAcrossJunction(s, signal))
                .min(Comparator.comparingDouble(s -> Math.abs(s - signal)))
                .orElse(signal);
    }

    /** Whether a signal hangs in or just behind the junction before which a line lies. */
    private boolean isAcrossJunction(double line, double signal) {
        return line < signal
                && signal - line <= LINE_ACROSS
                && nearsJunction(line, line + LINE_NEAR)
                && nearsJunction(Math.max(line, signal - SAME_LINE), signal);
    }

    private boolean nearsJunction(double from, double to) {
        return IntStream.rangeClosed(
                        PiecewiseConstant.floor(starts, count(), from), PiecewiseConstant.floor(starts, count(), to))
                .anyMatch(i -> station(i).place().segment().road().inJunction());
    }

    private void noteStation() {
        RouteStation station = latestStation.get();
        if (station == null) {
            return;
        }
        if (stations.size() < points.size()) {
            stations.add(station);
        }
        for (RouteStation.PassedSignal one : station.signals()) {
            double s = starts[points.size() - 1] + one.s();
            if (passed.stream()
                    .noneMatch(known -> s - known.s() < SAME_LINE
                            && known.signal().id().equals(one.signal().id())
                            && known.signal().code().equals(one.signal().code()))) {
                passed.add(new RouteStation.PassedSignal(one.signal(), s));
            }
        }
    }

    /** Fetches points until one lies past {@code s}, and returns the length so far. */
    private double reach(double s) {
        if (starts[points.size() - 1] <= Math.max(0, s)) {
            fetch(s);
        }
        return starts[points.size() - 1];
    }

    private void fetch(double s) {
        while (starts[points.size() - 1] <= Math.max(0, s) && source.hasNext()) {
            int count = points.size();
            Point last = points.get(count - 1);
            Point next = source.next();
            double step = Math.hypot(next.x() - last.x(), next.y() - last.y());
            double ahead =
                    (next.x() - last.x()) * Math.cos(last.heading()) + (next.y() - last.y()) * Math.sin(last.heading());
            if (ahead > 1e-3 || step > LONGEST_OVERLAP) {
                starts = count < starts.length ? starts : Arrays.copyOf(starts, 2 * count);
                starts[count] = starts[count - 1] + step;
                points.add(next);
            }
            noteStation();
        }
    }
}
