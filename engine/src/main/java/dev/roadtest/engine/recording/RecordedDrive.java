package dev.roadtest.engine.recording;

import dev.roadtest.engine.geometry.Footprint;
import java.util.List;
import java.util.SortedSet;

/**
 * What one vehicle did when its scenario was played as written.
 *
 * @param start s, when it appeared
 * @param end s, when it was last there
 * @param endX m, of its box's middle then
 * @param endY m
 * @param distance m that it drove
 * @param topSpeed m/s
 * @param footprints its box at even intervals, each long enough to meet the next
 * @param tags what happened to it
 */
public record RecordedDrive(
        String vehicle,
        double start,
        double end,
        double endX,
        double endY,
        double distance,
        double topSpeed,
        List<Footprint> footprints,
        SortedSet<String> tags) {
    /** Whether its box was ever over a point, in metres. */
    public boolean covered(double x, double y) {
        return footprints.stream().anyMatch(box -> box.distanceTo(x, y) == 0);
    }
}
