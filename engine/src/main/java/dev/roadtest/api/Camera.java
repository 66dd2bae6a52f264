package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * A pinhole camera on the ego, with square pixels and the principal point in the middle.
 *
 * @param mount relative to the ego's reference point; the camera looks along the mount's x axis
 * @param width pixels
 * @param height pixels
 * @param fieldOfView rad, horizontal
 */
@API(status = STABLE, since = "0.1")
public record Camera(String name, Pose mount, int width, int height, double fieldOfView) {}
