package dev.roadtest.uapbev.prediction;

import dev.roadtest.uapbev.optimiser.RolloutClock;
import dev.roadtest.uapbev.tracking.Track;
import java.util.List;

/** A track with its futures, and with the likeliest of those in the route's Frenet frame. Metres, and seconds from now. */
public final class PredictedObstacle {
    private final Track track;
    private final List<ObstacleFuture> futures;

    /** By point of the likeliest future: s and offset. */
    private final double[] frenet;

    private final double length;
    private final double width;
    private final double sideOn;

    /** The box lies at a yaw to the route. */
    PredictedObstacle(Track track, List<ObstacleFuture> futures, double[] frenet, double yaw) {
        this.track = track;
        this.futures = futures;
        this.frenet = frenet;
        double cos = Math.abs(Math.cos(yaw));
        double sin = Math.abs(Math.sin(yaw));
        sideOn = sin;
        length = track.length() * cos + track.width() * sin;
        width = track.width() * cos + track.length() * sin;
    }

    public Track track() {
        return track;
    }

    /** The likeliest first. Their weights add up to 1; none allows for the track's being a ghost. */
    public List<ObstacleFuture> futures() {
        return futures;
    }

    public double s(double time) {
        return PredictedPath.between(frenet, 2, 0, time);
    }

    public double offset(double time) {
        return PredictedPath.between(frenet, 2, 1, time);
    }

    /** M/s along the route, over the quarter of a second from a time on. */
    public double speed(double time) {
        double from = Math.min(time, RolloutClock.time(RolloutClock.STEPS - 2));
        return 4 * (s(from + 0.25) - s(from));
    }

    public double rear(double time) {
        return s(time) - length / 2;
    }

    public double front(double time) {
        return s(time) + length / 2;
    }

    /** Its extent along the route. */
    public double length() {
        return length;
    }

    /** Its extent across the route. */
    public double width() {
        return width;
    }

    /** From 0 for a box that lies along the route to 1 for one that lies across it. */
    public double sideOn() {
        return sideOn;
    }

    /** Whether it drives against the route, faster than an error of its track explains. */
    public boolean isOncoming() {
        return speed(0) < -2;
    }

    /** Whether it is more likely there than not. */
    public boolean isBelieved() {
        return track.history().evidence() > 0;
    }
}
