package dev.roadtest.engine.road;

import dev.roadtest.api.MapLane;
import dev.roadtest.api.Pose;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Cuts the lanes beside a route into stretches with the same index, type, direction and marks. */
final class LaneStretchBuilder {
    private static final Set<String> TWO_WAY = Set.of("bidirectional", "sidewalk", "walking");

    /** The least metres between the points of a centre line. */
    private static final double SPACING = 1.9;

    private static final double NO_WIDTH = 0.01;

    /** Metres sideways between two points, from which they lie in different lanes. */
    private static final double OTHER_LANE = 1;

    private final List<MapLane> lanes = new ArrayList<>();
    private Map<Integer, MapLane> open = Map.of();

    private LaneStretchBuilder() {}

    /**
     * The lanes from one s to another.
     *
     * @param shift m to the left of the route, from which offsets count
     */
    static List<MapLane> along(LaneRoute route, double from, double to, double shift) {
        LaneStretchBuilder builder = new LaneStretchBuilder();
        int last = Math.min(route.indexAt(to) + 1, route.count() - 1);
        double before = Double.NEGATIVE_INFINITY;
        for (int i = route.indexAt(from); i <= last; i++) {
            if (route.start(i) - before >= SPACING || i == last) {
                before = route.start(i);
                builder.add(route.station(i), before, shift);
            }
        }
        return builder.lanes.stream()
                .map(lane -> with(lane, List.copyOf(lane.centre())))
                .toList();
    }

    private void add(RouteStation station, double routeS, double shift) {
        LaneSegment segment = station.place().segment();
        Road road = segment.road();
        double s = station.place().s();
        int sign = segment.forward() ? 1 : -1;
        double t = road.center(s, segment.lane()) + sign * station.aside();
        int own = road.laneAt(s, t);
        List<Integer> ids = new ArrayList<>(road.laneIds(s));
        ids.removeIf(id -> id != own && road.width(s, id) < NO_WIDTH);
        Map<Integer, MapLane> next = new HashMap<>();
        for (int id : ids) {
            Pose at = road.pose(s, road.center(s, id));
            MapLane.CentrePoint point = new MapLane.CentrePoint(
                    at.x(), at.y(), routeS, sign * (road.center(s, id) - t) - shift, road.width(s, id));
            MapLane stretch = new MapLane(
                    sign * (ids.indexOf(id) - ids.indexOf(own)),
                    road.type(s, id),
                    direction(road, s, id, segment.forward()),
                    mark(road, s, id * sign > 0 ? id : id + sign, sign),
                    mark(road, s, id * sign < 0 ? id : id - sign, sign),
                    List.of());
            next.put(stretch.index(), extend(stretch, point));
        }
        open = next;
    }

    /** A new stretch of the same lane begins at the last one's end, so that no s lies between them. */
    private MapLane extend(MapLane stretch, MapLane.CentrePoint point) {
        MapLane before = open.get(stretch.index());
        MapLane.CentrePoint last =
                before == null ? null : before.centre().get(before.centre().size() - 1);
        boolean sameLane = last != null && Math.abs(last.offset() - point.offset()) < OTHER_LANE;
        if (before != null && sameLane) {
            before.centre().add(point);
            if (with(before, List.of()).equals(stretch)) {
                return before;
            }
        }
        MapLane started = with(stretch, new ArrayList<>(List.of(point)));
        lanes.add(started);
        return started;
    }

    private static MapLane with(MapLane lane, List<MapLane.CentrePoint> centre) {
        return new MapLane(lane.index(), lane.type(), lane.direction(), lane.leftMark(), lane.rightMark(), centre);
    }

    private static MapLane.TrafficDirection direction(Road road, double s, int lane, boolean forward) {
        if (TWO_WAY.contains(road.type(s, lane))) {
            return MapLane.TrafficDirection.BOTH;
        }
        return road.runsForward(lane) == forward ? MapLane.TrafficDirection.SAME : MapLane.TrafficDirection.OPPOSITE;
    }

    /** OpenDRIVE names two lines from the inside out, and on the centre line from left to right. */
    private static String mark(Road road, double s, int edge, int sign) {
        String mark = road.mark(s, edge);
        if (edge > 0 != sign > 0) {
            return mark;
        }
        return switch (mark) {
            case "solid broken" -> "broken solid";
            case "broken solid" -> "solid broken";
            default -> mark;
        };
    }
}
