package dev.roadtest.engine.road;

import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.engine.xml.XmlReader;
import dev.roadtest.spi.RoadView;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The roads of one OpenDRIVE file. Immutable, so cases share it. */
public final class RoadNetwork implements RoadView {
    private static final Set<String> DRIVABLE = Set.of(
            "driving", "stop", "parking", "entry", "exit", "onRamp", "offRamp", "connectingRamp", "bidirectional");
    /** Metres beside a road within which a point still has coordinates on it. */
    private static final double NEAR = 50;

    private static final double DRAWING_STEP = 2;

    private final Map<String, Road> roads = new LinkedHashMap<>();
    private final String text;

    /** A point's road coordinates in metres. */
    public record Spot(Road road, double s, double t) {}

    private RoadNetwork(String text) {
        this.text = text;
    }

    public static RoadNetwork empty() {
        return new RoadNetwork("");
    }

    public static RoadNetwork read(Path file) {
        return read(file, XmlReader.bytes(file));
    }

    /** Reads a document, and blames its faults on that name. */
    public static RoadNetwork read(Path name, byte[] bytes) {
        XmlElement root = XmlReader.read(name, bytes);
        root.allowOnly("header", "road", "userData");
        for (XmlElement offset : root.all("header", "offset")) {
            if (Stream.of("x", "y", "z", "hdg").anyMatch(key -> offset.number(key) != 0)) {
                throw offset.error("a header offset is not supported");
            }
        }
        boolean wide = XmlReader.isUtf16(bytes);
        RoadNetwork network =
                new RoadNetwork(new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
        for (XmlElement road : root.all("road")) {
            if (network.roads.put(road.text("id"), new Road(road)) != null) {
                throw road.error("another road has the id " + road.text("id"));
            }
        }
        if (network.isEmpty()) {
            throw root.error("it holds no road");
        }
        return network;
    }

    public boolean isEmpty() {
        return roads.isEmpty();
    }

    public Optional<Road> road(String id) {
        return Optional.ofNullable(roads.get(id));
    }

    /** The coordinates on the nearest road; null if there is none near. */
    public @Nullable Spot locate(double x, double y) {
        Spot nearest = null;
        double least = NEAR;
        for (Road road : roads.values()) {
            Route.Frenet at = road.project(x, y);
            double distance = road.distanceTo(at);
            if (distance < least) {
                least = distance;
                nearest = new Spot(road, at.s(), at.offset());
            }
        }
        return nearest;
    }

    /** Whether a point is on a lane that a vehicle may use. */
    public boolean isDrivable(double x, double y) {
        for (Road road : roads.values()) {
            Route.Frenet at = road.project(x, y);
            if (road.distanceTo(at) == 0
                    && DRIVABLE.contains(
                            road.lane(road.laneAt(at.s(), at.offset())).type())) {
                return true;
            }
        }
        return false;
    }

    /** The lane that a pose is on, the way that it faces, for at most so many metres; off the roads, a straight line. */
    public Route route(Pose from, double maxLength) {
        Spot spot = locate(from.x(), from.y());
        if (spot == null) {
            return LaneRoute.straight(from, maxLength);
        }
        Road road = spot.road;
        int sign = Math.cos(from.heading() - road.pose(spot.s, 0).heading()) >= 0 ? 1 : -1;
        return LaneRoute.along(road, road.laneAt(spot.s, spot.t), spot.s, sign, maxLength);
    }

    @Override
    public Optional<String> openDrive() {
        return isEmpty() ? Optional.empty() : Optional.of(text);
    }

    @Override
    public List<LaneStrip> lanes(double minX, double minY, double maxX, double maxY) {
        List<LaneStrip> strips = new ArrayList<>();
        for (Road road : roads.values()) {
            List<Double> run = new ArrayList<>();
            int count = (int) Math.ceil(road.length() / DRAWING_STEP);
            for (int i = 0; i <= count; i++) {
                double s = road.length() * i / count;
                Pose at = road.pose(s, 0);
                boolean near =
                        at.x() > minX - NEAR && at.x() < maxX + NEAR && at.y() > minY - NEAR && at.y() < maxY + NEAR;
                if (near) {
                    run.add(s);
                }
                if ((!near || i == count) && !run.isEmpty()) {
                    road.laneIds().forEach(lane -> strips.add(strip(road, lane, run)));
                    run.clear();
                }
            }
        }
        return strips;
    }

    private static LaneStrip strip(Road road, int lane, List<Double> run) {
        int inner = lane - Integer.signum(lane);
        return new LaneStrip(
                road.lane(lane).type(),
                edge(road, inner, run),
                edge(road, lane, run),
                road.lane(inner).mark(),
                road.lane(lane).mark());
    }

    private static List<Vertex> edge(Road road, int lane, List<Double> run) {
        return run.stream()
                .map(s -> road.pose(s, road.edge(s, lane)))
                .map(pose -> new Vertex(pose.x(), pose.y()))
                .toList();
    }
}
