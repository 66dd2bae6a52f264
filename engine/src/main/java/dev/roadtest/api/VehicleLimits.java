package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * What a vehicle can do, from its {@code Performance} and {@code Axles}.
 *
 * @param maxSpeed m/s
 * @param maxAcceleration m/s²
 * @param maxDeceleration m/s², positive
 * @param maxSteering rad at the front wheels
 * @param wheelbase m
 */
@API(status = STABLE, since = "0.1")
public record VehicleLimits(
        double maxSpeed, double maxAcceleration, double maxDeceleration, double maxSteering, double wheelbase) {}
