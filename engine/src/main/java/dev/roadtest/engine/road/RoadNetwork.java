package dev.roadtest.engine.road;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Pose;
import dev.roadtest.engine.geometry.Angles;
import dev.roadtest.engine.geometry.Wall;
import dev.roadtest.engine.xml.XmlReader;
import dev.roadtest.spi.InputProblem;
import dev.roadtest.spi.RoadView;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The roads of one OpenDRIVE file. Immutable, so cases share it. */
public final class RoadNetwork implements RoadView {
    /** Metres beside a road within which a point still has coordinates on it. */
    private static final double NEAR = 50;

    /** The most metres from a junction's paved ground that no lane covers to the lanes around it. */
    private static final double GAP = 3;

    private final Map<String, Road> roads;
    private final RoadIndex index;
    private final List<ActorState> objectsOnLanes;
    private final RoadWalls walls;
    private final List<InputProblem> warnings;
    private final GeoReference geoReference;
    private final RoadFaults faults;
    private final LaneLayers layers;
    private final Map<String, List<String>> controlledLights;
    private final String text;

    private RoadNetwork(OpenDriveReader read, String text) {
        roads = read.roads;
        index = read.index;
        objectsOnLanes = read.objectsOnLanes.found();
        walls = read.walls;
        warnings = List.copyOf(read.problems);
        geoReference = read.geoReference;
        faults = read.faults;
        layers = read.layers;
        controlledLights = read.controlledLights;
        this.text = text;
    }

    public static RoadNetwork empty() {
        return new RoadNetwork(new OpenDriveReader(), "");
    }

    public static RoadNetwork read(Path file) {
        return read(file, XmlReader.bytes(file));
    }

    /** Reads a document, and blames its faults on that name. */
    public static RoadNetwork read(Path name, byte[] bytes) {
        return new RoadNetwork(new OpenDriveReader().read(name, bytes), XmlReader.text(name, bytes));
    }

    public boolean isEmpty() {
        return roads.isEmpty();
    }

    public Optional<Road> road(String id) {
        return Optional.ofNullable(roads.get(id));
    }

    /** The solid objects that stand on driving lanes. */
    public List<ActorState> objectsOnLanes() {
        return objectsOnLanes;
    }

    public RoadFaults faults() {
        return faults;
    }

    public LaneLayers layers() {
        return layers;
    }

    public GeoReference geoReference() {
        return geoReference;
    }

    /** The sides of the objects that block sight, on the road or beside it. */
    public List<Wall> walls() {
        return walls.all();
    }

    public List<InputProblem> warnings() {
        return warnings;
    }

    /**
     * The road that best explains a pose; null if there is none near. Where roads overlap, as in a junction, that is a
     * drivable lane at its height whose traffic runs its way.
     *
     * @param favour a bonus for each road, where 1 outweighs a lane that runs across the pose
     */
    public @Nullable RoadCoordinates locate(Pose pose, ToDoubleFunction<Road> favour) {
        List<RoadCoordinates> locations = locations(index.at(pose.x(), pose.y()), pose.x(), pose.y());
        if (locations.stream().noneMatch(location -> location.outside() < PlanViewGeometry.SPACING)) {
            locations = locations(
                    index.within(pose.x() - NEAR, pose.y() - NEAR, pose.x() + NEAR, pose.y() + NEAR),
                    pose.x(),
                    pose.y());
        }
        RoadCoordinates best = null;
        double least = Double.POSITIVE_INFINITY;
        for (RoadCoordinates location : locations) {
            double cost = locations.size() == 1 ? 0 : misfit(location, pose) - favour.applyAsDouble(location.road());
            if (location.outside() < NEAR && cost < least) {
                least = cost;
                best = location;
            }
        }
        return best;
    }

    /** Each road whose lanes hold a point. */
    public List<RoadCoordinates> under(double x, double y) {
        List<RoadCoordinates> locations = locations(index.at(x, y), x, y);
        locations.removeIf(location -> !location.isOnLane());
        return locations;
    }

    /** Whether a point is on a lane that a vehicle may use, or in a junction between such lanes. */
    public boolean isDrivable(double x, double y) {
        boolean inJunction = false;
        for (RoadIndex.StationRange stretch : index.at(x, y)) {
            if (stretch.road().location(x, y, stretch.first(), stretch.last()).isDrivable()) {
                return true;
            }
            inJunction |= stretch.road().inJunction();
        }
        return inJunction
                && under(x, y).isEmpty()
                && IntStream.range(0, 8)
                        .anyMatch(i -> meetsJunctionLane(x, y, i * Math.PI / 8)
                                && meetsJunctionLane(x, y, i * Math.PI / 8 + Math.PI));
    }

    /** The ids of the lights for vehicles that a controller switches, by its id or its name. */
    public List<String> lightsOf(String controller) {
        return controlledLights.getOrDefault(controller, List.of());
    }

    /** The lane that a pose is on, the way that it faces and straight on at junctions, for at most so many metres. */
    public LaneRoute route(Pose from, double maxLength) {
        return route(from, maxLength, new LaneGuide(LaneAccess.VEHICLE), 0);
    }

    /**
     * The lanes through which a guide leads from a pose, for at most so many metres; off the roads, a straight line.
     *
     * @param speed m/s, which sets how long a lane change is
     */
    public LaneRoute route(Pose from, double maxLength, LaneGuide guide, double speed) {
        List<Road> wanted = guide.roads();
        RoadCoordinates at = locate(from, road -> wanted.contains(road) ? 1 : 0);
        LaneSegment segment =
                at == null ? null : LaneSegment.at(at.road(), at.lane(), at.s(), at.isForward(from.heading()));
        if (at == null || segment == null) {
            return LaneRoute.straight(from, maxLength);
        }
        RoutePointIterator walk =
                new RoutePointIterator(new LanePlace(segment, at.s()), guide, LaneGuide.changeLength(speed), maxLength);
        return new LaneRoute(walk, walk::station);
    }

    /** The route that a trajectory takes, from poses a few metres apart; empty if it runs near no road. */
    public Optional<PlannedRoute> match(List<Pose> trajectory) {
        return TrajectoryMatcher.match(this, trajectory);
    }

    @Override
    public Optional<String> openDrive() {
        return isEmpty() ? Optional.empty() : Optional.of(text);
    }

    @Override
    public List<LaneStrip> lanes(double minX, double minY, double maxX, double maxY) {
        return index.within(minX, minY, maxX, maxY).stream()
                .flatMap(stretch -> LaneStripBuilder.of(stretch).stream())
                .toList();
    }

    /** Whether the first lane within the widest gap, in that direction from a point, is a junction's drivable one. */
    private boolean meetsJunctionLane(double x, double y, double direction) {
        for (double reach = 0.5; reach <= GAP; reach += 0.5) {
            List<RoadCoordinates> there = under(x + reach * Math.cos(direction), y + reach * Math.sin(direction));
            if (!there.isEmpty()) {
                return there.stream().anyMatch(location -> location.road().inJunction() && location.isDrivable());
            }
        }
        return false;
    }

    private static List<RoadCoordinates> locations(List<RoadIndex.StationRange> stretches, double x, double y) {
        List<RoadCoordinates> locations = new ArrayList<>(stretches.size());
        for (RoadIndex.StationRange stretch : stretches) {
            locations.add(stretch.road().location(x, y, stretch.first(), stretch.last()));
        }
        return locations;
    }

    private static double misfit(RoadCoordinates location, Pose pose) {
        Road road = location.road();
        int lane = location.lane();
        Pose surface = road.pose(location.s(), location.t());
        double turned = Angles.wrap(pose.heading() - surface.heading() + (road.runsForward(lane) ? 0 : Math.PI));
        return 10 * location.outside()
                + (road.isDrivable(location.s(), lane) ? 0 : 1)
                + Math.min(1, Math.abs(turned))
                + 0.1 * Math.abs(location.t() - road.center(location.s(), lane))
                + 0.3 * Math.min(10, Math.abs(pose.z() - surface.z()));
    }
}
