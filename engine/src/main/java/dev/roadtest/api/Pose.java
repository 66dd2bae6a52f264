package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * Where an actor's reference point is and how the actor is turned. A vehicle's reference point is the middle of its
 * rear axle, on the ground.
 *
 * @param x m
 * @param y m
 * @param z m
 * @param heading rad, counter-clockwise from x
 * @param pitch rad, positive nose down
 * @param roll rad, positive left side up
 */
@API(status = STABLE, since = "0.1")
public record Pose(double x, double y, double z, double heading, double pitch, double roll) {
    /** A level pose on the ground plane. */
    public static Pose of(double x, double y, double heading) {
        return new Pose(x, y, 0, heading, 0, 0);
    }
}
