package dev.roadtest.spi;

import dev.roadtest.api.Pose;
import java.util.List;

/**
 * One reading of the object sensor, without speeds, for a planner that tracks for itself.
 *
 * @param time s at which the world was as it shows
 * @param detections of objects and of ghosts alike
 */
public record DetectionFrame(double time, List<Detection> detections) {
    /**
     * A box, in metres and radians.
     *
     * @param centre with the box's heading
     * @param routeHeading that of the route where it is nearest, along and across which the errors lie
     * @param spreadAlong the standard deviation of its place along the route, from frame to frame
     * @param spreadAcross that across the route
     * @param missed whether the sensor has lost it for the moment, so that the values are an earlier frame's
     */
    public record Detection(
            String name,
            Pose centre,
            double length,
            double width,
            double routeHeading,
            double spreadAlong,
            double spreadAcross,
            boolean missed) {}
}
