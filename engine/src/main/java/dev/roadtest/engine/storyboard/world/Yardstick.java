package dev.roadtest.engine.storyboard.world;

import dev.roadtest.engine.storyboard.term.CoordinateSystem;
import dev.roadtest.engine.storyboard.term.RelativeDistanceType;

/** How a distance is measured. */
public record Yardstick(CoordinateSystem system, RelativeDistanceType type, boolean freespace) {
    @Override
    public String toString() {
        String kind =
                switch (type) {
                    case LATERAL, LONGITUDINAL -> Words.of(type) + " " + Words.of(system);
                    case CARTESIAN_DISTANCE, EUCLIDIAN_DISTANCE -> "straight";
                };
        return kind + (freespace ? " free-space distance" : " distance");
    }
}
