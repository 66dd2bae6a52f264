package dev.roadtest.engine.storyboard.condition;

import dev.roadtest.engine.storyboard.term.CoordinateSystem;
import dev.roadtest.engine.storyboard.term.RelativeDistanceType;
import dev.roadtest.engine.storyboard.world.Distances;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.RoadPoint;
import dev.roadtest.engine.storyboard.world.Ways;
import dev.roadtest.engine.storyboard.world.Yardstick;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of lanes that a RelativeClearanceCondition wants empty.
 *
 * @param lanes ranges of lanes, counted to the entity's left from its own; empty for all
 * @param oppositeLanes whether lanes across the reference line count
 * @param forward m ahead
 * @param backward m behind
 */
public record Clearance(List<Range> lanes, boolean oppositeLanes, double forward, double backward, boolean freespace) {
    /** Lanes from one count to another, both included. */
    public record Range(int from, int to) {}

    /** How many of the others are in it; undefined where the road has none of its lanes. */
    public Quantity intruders(Distances distances, List<Entity> others) {
        return new Quantity(
                "entities in the clearance",
                "",
                entity -> !exists(entity.body().point())
                        ? Double.NaN
                        : (double) others.stream()
                                .filter(other -> other.isPresent() && !other.equals(entity))
                                .filter(other -> holds(distances, entity, other))
                                .count());
    }

    private boolean exists(@Nullable RoadPoint point) {
        if (point == null) {
            return false;
        }
        RoadPoint own = point.inOwnLane();
        return own.track().lanes(own.s()).stream()
                .anyMatch(lane -> own.track().isDrivable(own.s(), lane) && covers(own, lane));
    }

    private boolean covers(RoadPoint own, int lane) {
        boolean opposite = lane * own.lane() < 0;
        int count = own.sign() * (lane - own.lane() - (opposite ? Integer.signum(lane) : 0));
        return (oppositeLanes || !opposite)
                && (lanes.isEmpty() || lanes.stream().anyMatch(range -> range.from <= count && count <= range.to));
    }

    private boolean holds(Distances distances, Entity entity, Entity other) {
        RoadPoint here = entity.body().point();
        RoadPoint there = other.body().point();
        Ways.Gap gap = here == null || there == null ? null : distances.ways().gap(here, there);
        if (here == null || there == null || gap == null) {
            return false;
        }
        Yardstick yardstick = new Yardstick(CoordinateSystem.ROAD, RelativeDistanceType.LONGITUDINAL, freespace);
        double ahead = distances.between(entity, other.body(), yardstick).signed();
        if (ahead > forward || ahead < -backward) {
            return false;
        }
        RoadPoint abreast = entity.body().navigator().scout().advance(here.inOwnLane(), gap.ahead());
        boolean sameRoad = abreast.track().equals(there.track());
        RoadPoint own = sameRoad ? abreast : here.inOwnLane();
        return covers(
                own, (sameRoad || gap.aligned() ? 1 : -1) * there.inOwnLane().lane());
    }
}
