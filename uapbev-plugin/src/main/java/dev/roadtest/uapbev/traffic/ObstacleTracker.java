package dev.roadtest.uapbev.traffic;

import dev.roadtest.api.Observation;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.Route;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows each occupied patch through the frames of a forecast, and from one forecast to the next. It remembers what
 * perception misses for a moment, and distrusts what has only just appeared.
 */
public final class ObstacleTracker {
    /** Seconds for which an obstacle outlives its last sighting, at most; never longer than it had been seen. */
    private static final double MEMORY = 1;
    /** Seconds for which a new patch must last before it counts. */
    private static final double CONFIRMATION = 0.25;
    /** Metres by which a patch may miss its expected place in the next frame. */
    private static final double GATE = 4;
    /** The fastest motion in m/s that is looked for. */
    private static final double FASTEST = 60;
    /** Seconds after which an obstacle's speed is known. */
    private static final double ESTABLISHED = 1;
    /** M/s by which a known speed may grow, or overshoot a stop, between two forecasts. */
    private static final double SPEED_SLACK = 8;

    /** M/s from which an obstacle clearly drives forwards. */
    private static final double FORWARD = 2;
    /** Seconds after that in which a prediction that it comes back is taken for perception's overshooting a stop. */
    private static final double TURNING = 2;

    /** Metres by which the edge of a patch may differ between frames by chance. */
    private static final double WOBBLE = 0.5;

    private List<Obstacle> known = List.of();
    private @Nullable Route route;
    private double time;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Chain(double[] s, double[] offset, List<List<Strip>> cells, double mismatch) {
        void neverReverse() {
            for (int k = 1; k < s.length; k++) {
                s[k] = Math.max(s[k], s[k - 1]);
            }
        }

        boolean stands() {
            return Math.abs(s[s.length - 1] - s[0]) + Math.abs(offset[s.length - 1] - offset[0]) < WOBBLE;
        }
    }

    /** The obstacles in a forecast of two or more evenly spaced frames. */
    public List<Obstacle> update(List<Occupancy> frames, Observation observation) {
        boolean fresh = !observation.route().equals(route);
        double dt = observation.time() - time;
        route = observation.route();
        time = observation.time();
        List<Obstacle> unmatched = new ArrayList<>();
        if (!fresh) {
            known.forEach(old -> unmatched.add(old.aged(dt)));
        }
        List<List<Blob>> blobs = frames.stream()
                .map(grid -> Blob.find(
                        grid,
                        observation.route(),
                        observation.ego().pose(),
                        observation.position().s()))
                .toList();
        double interval = frames.get(1).lookAhead();
        List<Obstacle> next = new ArrayList<>();
        // The nearest choose their successors first, as they are seen best and stay in the grid longest.
        Comparator<Blob> nearest = Comparator.comparingDouble(
                blob -> Math.abs(blob.s() - observation.position().s()));
        for (Blob blob : blobs.get(0).stream().sorted(nearest).toList()) {
            Obstacle before = take(unmatched, blob);
            double speed = before == null ? observation.ego().speed() : before.speed();
            boolean established = before != null && before.history().seenFor() >= ESTABLISHED;
            Chain chain = follow(blob, blobs, speed * interval, interval, established, next);
            // At the start there is no past to confirm anything against, so all that is seen counts.
            Obstacle.History history = before == null
                    ? new Obstacle.History(fresh ? CONFIRMATION : 0, !fresh && chain.stands(), Double.POSITIVE_INFINITY)
                    : new Obstacle.History(
                            before.history().seenFor() + dt,
                            before.history().appearedStanding() && chain.stands(),
                            established && speed > FORWARD
                                    ? 0
                                    : before.history().sinceForward() + dt);
            if (history.sinceForward() < TURNING) {
                chain.neverReverse();
            }
            next.add(new Obstacle(
                    chain.s(), chain.offset(), chain.cells(), history, interval, blob.length(), blob.width(), 0));
        }
        unmatched.stream()
                .filter(old -> old.age() <= Math.min(MEMORY, old.history().seenFor()))
                .forEach(next::add);
        known = next;
        return next.stream()
                .filter(one -> one.history().seenFor() >= CONFIRMATION)
                .toList();
    }

    private static @Nullable Obstacle take(List<Obstacle> candidates, Blob blob) {
        Obstacle best = null;
        double least = GATE + blob.length() / 4;
        for (Obstacle obstacle : candidates) {
            double miss = Math.abs(obstacle.s(0) - blob.s()) + 2 * Math.abs(obstacle.offset(0) - blob.offset());
            if (miss < least) {
                least = miss;
                best = obstacle;
            }
        }
        candidates.remove(best);
        return best;
    }

    /**
     * Tries every patch of the second frame as this one's successor, and keeps the steadiest path. An established
     * obstacle may stop dead but not turn round, or a car that leaves the grid would be matched to the one behind it.
     * For the same reason no obstacle takes the successor of a nearer one.
     */
    private static Chain follow(
            Blob blob,
            List<List<Blob>> frames,
            double expectedStep,
            double interval,
            boolean established,
            List<Obstacle> nearer) {
        double slack = (established ? SPEED_SLACK : FASTEST) * interval;
        double least = Math.max(-FASTEST * interval, Math.min(0, expectedStep) - slack);
        double most = Math.min(FASTEST * interval, Math.max(0, expectedStep) + slack);
        Chain best = chain(blob, frames, expectedStep, 0);
        for (Blob successor : frames.get(1)) {
            double step = successor.fitS(blob.s() + expectedStep, blob.length()) - blob.s();
            double offset = successor.fitOffset(blob.offset(), blob.width());
            boolean taken = nearer.stream()
                    .anyMatch(
                            one -> Math.abs(one.s(interval) - blob.s() - step) + Math.abs(one.offset(interval) - offset)
                                    < 2 * WOBBLE);
            if (step > least && step < most && !taken) {
                Chain chain = chain(blob, frames, step, 0.1 * Math.abs(step - expectedStep));
                best = chain.mismatch() < best.mismatch() ? chain : best;
            }
        }
        return best;
    }

    private static Chain chain(Blob blob, List<List<Blob>> frames, double firstStep, double penalty) {
        double[] s = new double[frames.size()];
        double[] offset = new double[frames.size()];
        s[0] = blob.s();
        offset[0] = blob.offset();
        List<List<Strip>> cells = new ArrayList<>(List.of(blob.cells()));
        double mismatch = penalty;
        for (int k = 1; k < frames.size(); k++) {
            double guessS = s[k - 1] + (k == 1 ? firstStep : s[k - 1] - s[k - 2]);
            double guessOffset = offset[k - 1] + (k == 1 ? 0 : offset[k - 1] - offset[k - 2]);
            s[k] = guessS;
            offset[k] = offset[k - 1];
            cells.add(cells.get(k - 1));
            double least = GATE;
            for (Blob other : frames.get(k)) {
                double fitS = other.fitS(guessS, blob.length());
                double fitOffset = other.fitOffset(guessOffset, blob.width());
                double miss = Math.abs(fitS - guessS)
                        + 1.5 * Math.abs(fitOffset - guessOffset)
                        + Math.min(0.5, 0.2 * Math.abs(other.length() - blob.length()));
                if (miss < least) {
                    least = miss;
                    s[k] = fitS;
                    offset[k] = fitOffset;
                    // A patch of another size is shared with a neighbour, or cut off by the grid's edge.
                    boolean own = Math.abs(other.length() - blob.length()) < 2 * WOBBLE
                            && Math.abs(other.width() - blob.width()) < 2 * WOBBLE;
                    cells.set(k, own ? other.cells() : cells.get(k - 1));
                }
            }
            mismatch += least;
        }
        return new Chain(s, offset, cells, mismatch);
    }
}
