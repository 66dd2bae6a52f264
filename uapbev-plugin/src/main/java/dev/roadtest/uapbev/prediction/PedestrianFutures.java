package dev.roadtest.uapbev.prediction;

import dev.roadtest.uapbev.optimiser.Recourse;
import dev.roadtest.uapbev.tracking.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a pedestrian may do besides keeping on: stop, dawdle or stride out, each the way that they face. A walking speed is
 * hardly more than its estimate's error, so all of these stay open for as long as they have been walking of late.
 */
final class PedestrianFutures {
    /** M/s, and the chance of each. */
    private static final double[] SPEEDS = {0, 0.8, 1.6};

    private static final double[] CHANCES = {0.05, 0.1, 0.3};

    private static final double ALL_CHANCES = Arrays.stream(CHANCES).sum();

    /** The track's recent m/s from which they have their whole chance. */
    private static final double WALKING = 0.25;

    private PedestrianFutures() {}

    /** A track's futures with these too, which take their weight from the others. */
    static List<ObstacleFuture> addTo(List<ObstacleFuture> others, Track track) {
        double walking = Math.min(1, track.history().recentSpeed() / WALKING);
        double share = walking * walking;
        double taken = share * ALL_CHANCES;
        if (track.length() > Track.LONGEST_PEDESTRIAN || taken < 0.02) {
            return others;
        }
        List<ObstacleFuture> futures = new ArrayList<>();
        for (ObstacleFuture other : others) {
            futures.add(new ObstacleFuture(
                    other.weight() * (1 - taken),
                    other.path(),
                    other.length(),
                    other.width(),
                    other.earlier(),
                    other.recourse()));
        }
        double cos = Math.cos(track.heading());
        double sin = Math.sin(track.heading());
        double sense = Math.copySign(1, track.velocityX() * cos + track.velocityY() * sin);
        Track facing = new Track(
                track.id(),
                track.x(),
                track.y(),
                track.heading(),
                track.length(),
                track.width(),
                sense * cos,
                sense * sin,
                0,
                0,
                track.history());
        for (int i = 0; i < SPEEDS.length; i++) {
            futures.add(new ObstacleFuture(
                    share * CHANCES[i],
                    PredictedPaths.onCourse(facing, PredictedPaths.distances(SPEEDS[i], 0)),
                    track.length(),
                    track.width(),
                    0,
                    Recourse.BRAKE_SOON));
        }
        return futures;
    }
}
