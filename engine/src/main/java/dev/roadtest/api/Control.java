package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * A request to the actuators, which lag and keep to the vehicle's limits. Braking stops the vehicle and never reverses
 * it.
 *
 * @param acceleration m/s², negative to brake
 * @param steering rad at the front wheels, positive to the left
 */
@API(status = STABLE, since = "0.1")
public record Control(double acceleration, double steering) implements Command {}
