package dev.roadtest.carla.wire;

import java.util.List;

/**
 * Pedals from 0 to 1 and steering from -1 (left) to 1.
 *
 * @param gear a forward gear to engage at once, or {@link #AUTOMATIC}
 */
public record VehicleControl(double throttle, double steer, double brake, int gear) {
    public static final int AUTOMATIC = 0;

    List<Object> encode() {
        return List.of((float) throttle, (float) steer, (float) brake, false, false, gear != AUTOMATIC, gear);
    }
}
