package dev.roadtest.engine.criteria;

import dev.roadtest.api.Pose;
import dev.roadtest.engine.geometry.Footprint;
import dev.roadtest.engine.recording.RecordedDrive;
import dev.roadtest.engine.road.RoadCoordinates;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.spi.Check;
import java.util.Locale;
import java.util.Optional;

/** The ego stays on the drivable lanes. */
final class OnRoadCriterion {
    /** Metres that a corner may overhang the drivable area. */
    static final double OVERHANG = 0.2;

    /** Metres by which a point lies before or past a road, rather than beside it. */
    private static final double PAST_END = 0.01;

    private final RoadNetwork roads;
    private double leftAt = Double.NaN;
    private boolean entered;

    private final double overhang;
    private final Optional<RecordedDrive> recorded;
    private boolean begun;

    /**
     * Takes the metres that a corner may overhang, and the drive whose place the ego takes. A recording's roads go on past its map, and
     * its map may lack the shoulders: so for an ego that starts on the lanes, the ground that the recorded driver used is road too.
     */
    OnRoadCriterion(RoadNetwork roads, double overhang, Optional<RecordedDrive> recorded) {
        this.overhang = overhang;
        this.recorded = recorded;
        this.roads = roads;
    }

    void observe(TickState tick) {
        if (roads.isEmpty() || hasLeft()) {
            return;
        }
        entered &= !tick.task().rerouted();
        Footprint body = tick.body();
        Footprint inner = new Footprint(
                body.x(),
                body.y(),
                body.cos(),
                body.sin(),
                Math.max(0, body.halfLength() - overhang),
                Math.max(0, body.halfWidth() - overhang));
        boolean inside = true;
        for (int corner = 0; corner < Footprint.CORNERS; corner++) {
            double x = inner.cornerX(corner);
            double y = inner.cornerY(corner);
            if (!roads.isDrivable(x, y)
                    && !(begun && recorded.isPresent() && recorded.get().covered(x, y))) {
                inside = false;
                boolean rear = ((x - body.x()) * body.cos() + (y - body.y()) * body.sin()) <= 0;
                leftAt = (recorded.isPresent() || (!entered && rear)) && isPastRoadEnd(x, y, tick)
                        ? leftAt
                        : tick.time();
            }
        }
        entered |= inside;
        begun = true;
    }

    boolean hasLeft() {
        return !Double.isNaN(leftAt);
    }

    Check judge(String ego) {
        return Criteria.fact(
                "on-road",
                !hasLeft(),
                hasLeft()
                        ? String.format(Locale.ROOT, "%s left the road at %.2f s", ego, leftAt)
                        : ego + " stayed on the road",
                ego,
                leftAt);
    }

    /** Whether a point is in line with a drivable lane that leads nowhere, as the rear of a car at a road's very start is. */
    private boolean isPastRoadEnd(double x, double y, TickState tick) {
        RoadCoordinates location = roads.locate(
                new Pose(x, y, tick.ego().pose().z(), tick.ego().pose().heading(), 0, 0), road -> 0);
        if (location == null || Math.min(location.s(), location.road().length() - location.s()) > PAST_END) {
            return false;
        }
        Pose end = location.road().pose(location.s(), location.t());
        return roads.isDrivable(end.x(), end.y())
                && location.road()
                        .links(location.lane(), location.s() > PAST_END)
                        .isEmpty();
    }
}
