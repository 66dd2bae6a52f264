package dev.roadtest.engine.score;

import dev.roadtest.api.ActorState;
import dev.roadtest.engine.geometry.Footprint;
import dev.roadtest.engine.road.RoadNetwork;

/** Whether the ego always has 0.95 s before it would hit anything, were all to keep their speeds and headings. */
final class TimeToCollisionBound {
    private static final double LEAST = 0.95;
    private static final double STEP = 0.1;

    private final RoadNetwork roads;
    private boolean kept = true;

    TimeToCollisionBound(RoadNetwork roads) {
        this.roads = roads;
    }

    /** Those ahead count, and those beside it too while it is not within one lane. */
    void observe(ActorState ego, ActorState other) {
        double reach = LEAST * (Math.abs(ego.speed()) + Math.abs(other.speed()))
                + ego.actor().box().length() * 2
                + other.actor().box().length() * 2
                + other.actor().box().width();
        if (!kept
                || Math.abs(ego.speed()) <= CollisionFault.STOPPED
                || Math.abs(other.pose().x() - ego.pose().x()) > reach
                || Math.abs(other.pose().y() - ego.pose().y()) > reach) {
            return;
        }
        double bearing = CollisionFault.bearing(ego, other);
        Footprint own = Footprint.of(ego);
        Footprint shape = Footprint.of(other);
        for (double time = STEP; time < LEAST && bearing >= -CollisionFault.IN_LINE; time += STEP) {
            if (later(own, time * ego.speed()).overlaps(later(shape, time * other.speed()))) {
                kept = bearing <= CollisionFault.IN_LINE && CollisionFault.isWithinOneLane(ego, roads);
                return;
            }
        }
    }

    boolean isKept() {
        return kept;
    }

    private static Footprint later(Footprint now, double metres) {
        return new Footprint(
                now.x() + metres * now.cos(),
                now.y() + metres * now.sin(),
                now.cos(),
                now.sin(),
                now.halfLength(),
                now.halfWidth());
    }
}
