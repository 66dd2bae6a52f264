package dev.roadtest.engine.road;

import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.engine.xml.XmlElement;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One road with one lane section. Lengths are in metres; s and t are OpenDRIVE's. */
public final class Road {
    private static final double MAX_LENGTH = 200_000;

    record Lane(String type, Cubics width, String mark) {}

    private final String id;
    private final double length;
    private final boolean leftHand;
    private final ReferenceLine line;
    private final Cubics elevation;
    private final Cubics offset;
    private final NavigableMap<Double, Double> speedLimits = new TreeMap<>();
    private final NavigableMap<Integer, Lane> lanes = new TreeMap<>();
    private final List<Integer> laneIds;

    Road(XmlElement road) {
        id = road.text("id");
        length = road.number("length");
        if (length <= 0 || length > MAX_LENGTH) {
            throw road.error("a road's length must be above 0 and at most 200 km");
        }
        leftHand = "LHT".equals(road.attributes().get("rule"));
        // An object or a signal that was skipped could be driven through unnoticed.
        Stream.of("link", "objects", "signals")
                .flatMap(name -> road.all(name).stream())
                .forEach(list -> list.allowOnly("userData"));
        for (XmlElement profile : road.all("lateralProfile")) {
            for (XmlElement tilt : profile.children()) {
                if (Stream.of("a", "b", "c", "d").anyMatch(name -> tilt.number(name) != 0)) {
                    throw tilt.error(tilt.name() + " is not supported");
                }
            }
        }
        line = new ReferenceLine(road.child("planView"), length);
        elevation = new Cubics(road.all("elevationProfile", "elevation"), "s");
        offset = new Cubics(road.all("lanes", "laneOffset"), "s");
        for (XmlElement type : road.all("type")) {
            List<XmlElement> speed = type.all("speed");
            speedLimits.put(type.number("s"), speed.isEmpty() ? Double.POSITIVE_INFINITY : speed(speed.get(0)));
        }
        List<XmlElement> sections = road.all("lanes", "laneSection");
        if (sections.size() > 1) {
            throw sections.get(1).error("a second laneSection is not supported");
        }
        XmlElement section = road.child("lanes").child("laneSection");
        section.children().forEach(side -> side.all("lane").forEach(this::addLane));
        lanes.putIfAbsent(0, new Lane("none", new Cubics(List.of(), ""), "none"));
        if (lanes.size() < 2 || (long) lanes.lastKey() - lanes.firstKey() + 1 != lanes.size()) {
            throw section.error("the lanes' ids must count outwards from the centre without a gap");
        }
        laneIds = lanes.keySet().stream().filter(lane -> lane != 0).toList();
    }

    public String id() {
        return id;
    }

    public double length() {
        return length;
    }

    /** Without 0, in rising order. */
    public List<Integer> laneIds() {
        return laneIds;
    }

    /** Whether the lane's traffic runs the way in which s grows. */
    public boolean runsForward(int lane) {
        return lane < 0 != leftHand;
    }

    public Pose pose(double s, double t) {
        ReferenceLine.Node at = line.at(s);
        double heading = at.heading();
        return new Pose(
                at.x() - t * Math.sin(heading), at.y() + t * Math.cos(heading), elevation.at(within(s)), heading, 0, 0);
    }

    /** Of the reference line, in 1/m. */
    public double curvature(double s) {
        return line.at(s).curvature();
    }

    /** The t of a lane's outer edge; for lane 0, that of the centre line. */
    public double edge(double s, int lane) {
        double t = offset.at(within(s));
        int side = Integer.signum(lane);
        for (int i = 1; i <= Math.abs(lane); i++) {
            t += side * width(s, side * i);
        }
        return t;
    }

    public double width(double s, int lane) {
        Lane found = lanes.get(lane);
        return found == null ? 0 : Math.max(0, found.width.at(within(s)));
    }

    public double center(double s, int lane) {
        return edge(s, lane) - Integer.signum(lane) * width(s, lane) / 2;
    }

    /** How fast the t of a lane's middle changes with s. */
    public double slope(double s, int lane) {
        return (center(s + 0.01, lane) - center(s - 0.01, lane)) / 0.02;
    }

    /** The lane that holds a point, or the nearest one. */
    public int laneAt(double s, double t) {
        int side = lanes.firstKey() == 0 || (lanes.lastKey() > 0 && t > edge(s, 0)) ? 1 : -1;
        int lane = side;
        while (lanes.containsKey(lane + side) && side * (t - edge(s, lane)) > 0) {
            lane += side;
        }
        return lane;
    }

    /** The s and t of a world point. */
    public Route.Frenet project(double x, double y) {
        return line.project(x, y);
    }

    /** Metres from the lanes to a point; 0 on them. */
    double distanceTo(Route.Frenet at) {
        double aside =
                Math.max(at.offset() - edge(at.s(), lanes.lastKey()), edge(at.s(), lanes.firstKey()) - at.offset());
        return Math.hypot(Math.max(0, aside), at.s() - within(at.s()));
    }

    Lane lane(int lane) {
        return Objects.requireNonNull(lanes.get(lane));
    }

    boolean isDriving(int lane) {
        return lane != 0 && lanes.containsKey(lane) && lane(lane).type.equals("driving");
    }

    /** In m/s; infinite where there is none. */
    double speedLimit(double s) {
        Map.Entry<Double, Double> limit = speedLimits.floorEntry(s);
        return limit == null ? Double.POSITIVE_INFINITY : limit.getValue();
    }

    private double within(double s) {
        return Math.max(0, Math.min(length, s));
    }

    private void addLane(XmlElement lane) {
        lane.allowOnly("link", "width", "roadMark", "material", "height", "userData");
        List<XmlElement> marks = lane.all("roadMark");
        String mark = marks.isEmpty() ? "none" : marks.get(0).text("type");
        lanes.put((int) lane.number("id"), new Lane(lane.text("type"), new Cubics(lane.all("width"), "sOffset"), mark));
    }

    private static double speed(XmlElement speed) {
        if (List.of("no limit", "undefined").contains(speed.text("max"))) {
            return Double.POSITIVE_INFINITY;
        }
        return speed.number("max")
                * switch (speed.attributes().getOrDefault("unit", "m/s")) {
                    case "m/s" -> 1;
                    case "km/h" -> 1 / 3.6;
                    case "mph" -> 0.44704;
                    default -> throw speed.error("the unit must be m/s, km/h or mph");
                };
    }
}
