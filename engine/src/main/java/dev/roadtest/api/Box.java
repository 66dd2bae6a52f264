package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** An actor's bounding box in metres. The centre is measured from the reference point: x forward, y left, z up. */
@API(status = STABLE, since = "0.1")
public record Box(double centerX, double centerY, double centerZ, double length, double width, double height) {
    /** Metres from the reference point forward to the front face. */
    public double front() {
        return centerX + length / 2;
    }

    /** Metres from the reference point forward to the rear face; usually negative. */
    public double rear() {
        return centerX - length / 2;
    }
}
