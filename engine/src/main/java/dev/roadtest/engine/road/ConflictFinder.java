package dev.roadtest.engine.road;

import dev.roadtest.api.LaneConflict;
import dev.roadtest.api.Route;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the lanes that cross a route or merge with it. It looks at each point of the route once. */
final class ConflictFinder {
    private static final Set<String> OTHERS_LANES =
            Set.of("bus", "taxi", "HOV", "shared", "biking", "tram", "rail", "walking", "sidewalk");

    /** Metres to each side of the route that a vehicle on it covers. */
    private static final double HALF_WIDTH = 0.9;

    /** Metres of height by which roads that overlap are on different levels. */
    private static final double LEVEL = 2.5;

    /** Metres before a lane's end over which its traffic merges. */
    private static final double MERGE = 40;

    /** Metres of route around an overlap in which both lanes may be one, and the longest that a conflict is expected to be. */
    private static final double NEAR = 100;

    /** A lane that the route overlaps, from one of its points to another. */
    private record LaneOverlap(JunctionPassage passage, LanePlace place, int first, int last) {}

    private final RoadNetwork network;
    private final LaneRoute route;
    private final List<LaneConflict> found = new ArrayList<>();
    private final Map<LaneSegment, JunctionPassage> passages = new HashMap<>();
    private Map<LaneSegment, LaneOverlap> open = new LinkedHashMap<>();
    private int scanned;

    ConflictFinder(RoadNetwork network, LaneRoute route) {
        this.network = network;
        this.route = route;
    }

    /** Those that reach between one s and another. */
    List<LaneConflict> between(double from, double to) {
        for (int last = route.indexAt(to + NEAR); scanned <= last; scanned++) {
            noteOverlaps(scanned);
            noteMerges(scanned);
        }
        if (route.indexAt(to + 2 * NEAR) + 1 == scanned) {
            open.values().forEach(this::close);
            open.clear();
        }
        return found.stream()
                .filter(conflict -> conflict.end() >= from && conflict.start() <= to)
                .sorted(Comparator.comparingDouble(LaneConflict::start).thenComparingDouble(LaneConflict::end))
                .toList();
    }

    private void noteOverlaps(int index) {
        Map<LaneSegment, LaneOverlap> next = new LinkedHashMap<>();
        for (LanePlace place : overlapping(index)) {
            JunctionPassage passage = passage(place.segment());
            LaneSegment key = passage.inside().get(0);
            LaneOverlap before = Stream.concat(
                            Stream.of(key),
                            place.segment().road().inJunction() ? Stream.empty() : passage.entry().stream())
                    .flatMap(one -> Stream.ofNullable(open.remove(one)))
                    .findFirst()
                    .orElse(null);
            next.putIfAbsent(key, new LaneOverlap(passage, place, before == null ? index : before.first, index));
        }
        open.values().forEach(this::close);
        open = next;
    }

    /** The lanes of other roads that a vehicle at one of the route's points reaches into, the way that their traffic runs. */
    private List<LanePlace> overlapping(int index) {
        LanePlace own = route.station(index).place();
        Road road = own.segment().road();
        Route.Point point = route.at(route.start(index));
        double z = own.segment().pose(own.s()).z();
        List<LanePlace> places = new ArrayList<>();
        for (int side = -1; side <= 1; side++) {
            double aside = side * HALF_WIDTH;
            for (RoadCoordinates at : network.under(
                    point.x() - aside * Math.sin(point.heading()), point.y() + aside * Math.cos(point.heading()))) {
                Road other = at.road();
                LaneSegment segment = LaneSegment.at(other, at.lane(), at.s(), other.runsForward(at.lane()));
                // A road that only meets the route's at its end does not overlap it.
                boolean touches = at.outside() > 0 || at.s() < 0.1 || at.s() > other.length() - 0.1;
                if (segment != null
                        && !other.equals(road)
                        && !touches
                        && carriesTraffic(segment)
                        && Math.abs(segment.pose(at.s()).z() - z) < LEVEL) {
                    places.add(new LanePlace(segment, at.s()));
                }
            }
        }
        return places;
    }

    private static boolean carriesTraffic(LaneSegment lane) {
        return lane.isDriving() || OTHERS_LANES.contains(lane.type());
    }

    /** A lane that has branched off the route's own is no conflict. */
    private void close(LaneOverlap overlap) {
        JunctionPassage other = overlap.passage;
        JunctionPassage own = passage(
                route.station((overlap.first + overlap.last) / 2).place().segment());
        double start = route.start(overlap.first);
        double end = route.start(overlap.last);
        boolean inJunction = overlap.place.segment().road().inJunction();
        Set<LaneSegment> ours = new HashSet<>(own.inside());
        ours.addAll(own.entry());
        ours.addAll(own.exit());
        for (int i = route.indexAt(start - NEAR); !inJunction && i <= route.indexAt(end + NEAR); i++) {
            ours.add(route.station(i).place().segment());
        }
        if (Stream.concat(other.inside().stream(), (inJunction ? other.entry() : other.approach()).stream())
                .anyMatch(ours::contains)) {
            return;
        }
        found.add(new LaneConflict(
                other.exit().stream().anyMatch(ours::contains)
                        ? LaneConflict.ConflictKind.MERGING
                        : LaneConflict.ConflictKind.CROSSING,
                own.against(other),
                overlap.place.segment().type(),
                start,
                end,
                inJunction
                        ? other.centreLine()
                        : JunctionPassage.centreLine(
                                overlap.place, JunctionPassage.APPROACH + end - start, MERGE / 2)));
    }

    /** Whoever changes lanes gives way: the route where it does, and the traffic of a lane that ends beside it. */
    private void noteMerges(int index) {
        RouteStation station = route.station(index);
        RouteStation before = index == 0 ? null : route.station(index - 1);
        LaneSegment segment = station.place().segment();
        double s = route.start(index);
        if (Math.abs(station.aside()) > (before == null ? 0 : Math.abs(before.aside())) + 1
                && station.easing().span() > 0) {
            double length = station.easing().span() * (1 - station.easing().done());
            found.add(merge(LaneConflict.RightOfWay.OTHER, s, s + length, station.place(), 0, length));
        }
        if (before != null && before.place().segment().equals(segment)) {
            return;
        }
        LaneSegment onward = JunctionPassage.next(segment);
        for (int side = -1; side <= 1 && onward != null && !onward.isClosing(); side += 2) {
            LaneSegment beside = segment.beside(side);
            boolean leftByRoute = station.aside() * side > 0;
            if (beside != null
                    && !leftByRoute
                    && beside.isDriving()
                    && beside.isWithTraffic()
                    && !beside.isNarrow()
                    && beside.successors().stream()
                            .allMatch(next -> next.isClosing()
                                    || !next.isDriving()
                                    || segment.successors().contains(next))) {
                double end = s + station.place().room();
                found.add(merge(
                        LaneConflict.RightOfWay.EGO, end - MERGE, end, new LanePlace(beside, beside.exit()), MERGE, 0));
            }
        }
    }

    private static LaneConflict merge(
            LaneConflict.RightOfWay first, double start, double end, LanePlace other, double before, double after) {
        return new LaneConflict(
                LaneConflict.ConflictKind.MERGING,
                first,
                other.segment().type(),
                start,
                end,
                JunctionPassage.centreLine(other, JunctionPassage.APPROACH + before, after));
    }

    private JunctionPassage passage(LaneSegment segment) {
        return passages.computeIfAbsent(segment, JunctionPassage::of);
    }
}
