package dev.roadtest.spi;

import dev.roadtest.api.Pose;

/**
 * A traffic light or a sign that is valid for the ego's route, as reports show it.
 *
 * @param id OpenDRIVE's
 * @param speedLimit m/s of a speed limit, infinite for the end of one; else NaN
 * @param place on the route and facing along it: the stop line of a light or a stop sign, else beside the sign
 */
public record RouteSignal(String id, Indication indication, double speedLimit, Pose place) {
    /** What it tells a driver. */
    public enum Indication {
        RED,
        YELLOW,
        GREEN,
        /** A light that is off, or that the scenario has not set. */
        DARK,
        STOP,
        YIELD,
        PRIORITY,
        SPEED_LIMIT
    }
}
