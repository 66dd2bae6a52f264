package dev.roadtest.uapbev.tracking;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Occupancy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows each occupied patch through the frames of a forecast, and from one forecast to the next, in the world frame. */
public final class GridTracker {
    /** Metres by which a patch may miss its expected place. */
    private static final double GATE = 4;

    /** The fastest motion in m/s that is looked for. */
    private static final double FASTEST = 60;

    /** Seconds after which an obstacle's velocity is known, and the m/s by which that may change between two forecasts. */
    private static final double ESTABLISHED = 1;

    private static final double SPEED_SLACK = 8;

    /** Metres by which the middle of a patch may differ between frames by chance. */
    private static final double WOBBLE = 0.5;

    /** Seconds after an obstacle has driven in which a prediction that it comes back is taken for overshooting a stop. */
    private static final double TURNING = 2;

    private final Map<String, Direction> lastDriven = new HashMap<>();
    private List<Track> known = List.of();
    private double time = Double.NaN;
    private int count;

    private record Direction(double x, double y, double time) {}

    /** A patch's centre in each frame. */
    private record PatchPath(List<double[]> centres, double mismatch) {}

    /** The obstacles in a forecast of three or more evenly spaced frames. */
    public List<Track> update(List<Occupancy> frames, Observation observation) {
        boolean first = Double.isNaN(time);
        double dt = first ? 0 : observation.time() - time;
        time = observation.time();
        List<Track> unmatched = new ArrayList<>();
        known.forEach(old -> unmatched.add(old.coasted(dt)));
        List<List<CellPatch>> patches = frames.stream().map(CellPatch::find).toList();
        double interval = frames.get(1).lookAhead();
        ActorState ego = observation.ego();
        List<Track> next = new ArrayList<>();
        List<double[]> taken = new ArrayList<>();
        // The nearest choose their successors first, as they are seen best and stay in the grid longest.
        for (CellPatch patch : patches.get(0).stream()
                .sorted(Comparator.comparingDouble(
                        one -> one.distance(ego.pose().x(), ego.pose().y())))
                .toList()) {
            Track before = take(unmatched, patch);
            double[] step = before == null
                    ? firstStep(patch, ego, interval)
                    : new double[] {before.velocityX() * interval, before.velocityY() * interval};
            boolean established = before != null && before.history().seenFor() >= ESTABLISHED;
            PatchPath path = follow(patch, patches, step, (established ? SPEED_SLACK : FASTEST) * interval, taken);
            taken.add(path.centres().get(1));
            // At the start there is no past to confirm anything against, so all that is seen counts.
            TrackHistory history = before == null
                    ? TrackHistory.first(first ? TrackHistory.EXPECTED : TrackHistory.PLAUSIBLE)
                    : seenAgain(before, dt);
            next.add(
                    track(before == null ? "patch " + ++count : before.id(), patch, path.centres(), interval, history));
        }
        unmatched.stream().filter(old -> !old.history().isLost()).forEach(next::add);
        lastDriven.values().removeIf(direction -> time - direction.time() > TURNING);
        known = List.copyOf(next);
        return known;
    }

    /** Its history has been counted on as if it were missed. */
    private static TrackHistory seenAgain(Track coasted, double dt) {
        return coasted.history().missed(-dt).seen(dt, coasted.speed());
    }

    /** Until it has been seen to move, what lies along the ego is taken to flow with it. */
    private static double[] firstStep(CellPatch patch, ActorState ego, double interval) {
        double share = interval * Math.pow(Math.cos(patch.heading() - ego.pose().heading()), 2);
        return new double[] {share * ego.velocityX(), share * ego.velocityY()};
    }

    private static @Nullable Track take(List<Track> candidates, CellPatch patch) {
        Track best = null;
        double least = GATE + patch.length() / 4;
        for (Track track : candidates) {
            double miss = miss(patch, track.x() - patch.x(), track.y() - patch.y());
            if (miss < least) {
                least = miss;
                best = track;
            }
        }
        candidates.remove(best);
        return best;
    }

    /** A long body strays more easily along itself than sideways. */
    private static double miss(CellPatch body, double x, double y) {
        double along = x * Math.cos(body.heading()) + y * Math.sin(body.heading());
        double across = y * Math.cos(body.heading()) - x * Math.sin(body.heading());
        return Math.hypot(along, across * Math.min(2, body.length() / body.width()));
    }

    /**
     * Tries every patch of the second frame as this one's successor, and keeps the steadiest path. An established obstacle may stop
     * dead but not turn round, or a car that leaves the grid would be matched to the one behind it. For the same reason no obstacle takes the successor of a nearer one.
     */
    private static PatchPath follow(
            CellPatch patch, List<List<CellPatch>> frames, double[] expected, double slack, List<double[]> taken) {
        PatchPath best = chain(patch, frames, expected[0], expected[1], 0);
        double squared = Math.max(1e-9, expected[0] * expected[0] + expected[1] * expected[1]);
        for (CellPatch successor : frames.get(1)) {
            double[] centre = successor.fit(patch.x() + expected[0], patch.y() + expected[1], patch);
            double x = centre[0] - patch.x();
            double y = centre[1] - patch.y();
            double share = Math.max(0, Math.min(1, (x * expected[0] + y * expected[1]) / squared));
            if (Math.hypot(x - share * expected[0], y - share * expected[1]) < slack
                    && taken.stream()
                            .noneMatch(other -> Math.hypot(other[0] - centre[0], other[1] - centre[1]) < 2 * WOBBLE)) {
                PatchPath path = chain(patch, frames, x, y, 0.1 * miss(patch, x - expected[0], y - expected[1]));
                best = path.mismatch() < best.mismatch() ? path : best;
            }
        }
        return best;
    }

    private static PatchPath chain(
            CellPatch patch, List<List<CellPatch>> frames, double firstX, double firstY, double penalty) {
        List<double[]> centres = new ArrayList<>();
        centres.add(new double[] {patch.x(), patch.y()});
        double[] step = {firstX, firstY};
        double mismatch = penalty;
        for (int k = 1; k < frames.size(); k++) {
            double[] last = centres.get(k - 1);
            double[] guess = {last[0] + step[0], last[1] + step[1]};
            double[] best = guess;
            double least = GATE;
            for (CellPatch other : frames.get(k)) {
                if (other.distance(guess[0], guess[1]) < GATE + other.length()) {
                    double[] centre = other.fit(guess[0], guess[1], patch);
                    double miss = miss(patch, centre[0] - guess[0], centre[1] - guess[1])
                            + Math.min(0.5, 0.2 * Math.abs(other.length() - patch.length()));
                    if (miss < least) {
                        least = miss;
                        best = centre;
                    }
                }
            }
            centres.add(best);
            step = new double[] {best[0] - last[0], best[1] - last[1]};
            mismatch += least;
        }
        return new PatchPath(centres, mismatch);
    }

    /** Its motion is that of the parabola that fits its centres best. */
    private Track track(String id, CellPatch patch, List<double[]> centres, double interval, TrackHistory history) {
        double[] x = parabola(centres, 0, interval);
        double[] y = parabola(centres, 1, interval);
        double[] end = centres.get(centres.size() - 1);
        double speed = Math.hypot(x[0], y[0]);
        Direction driven = lastDriven.get(id);
        boolean comesBack = driven != null && driven.x() * x[0] + driven.y() * y[0] < 0;
        if (speed < 0.2 || comesBack || patch.distance(end[0], end[1]) < WOBBLE) {
            return new Track(
                    id, patch.x(), patch.y(), patch.heading(), patch.length(), patch.width(), 0, 0, 0, 0, history);
        }
        if (speed > 2 && history.seenFor() >= ESTABLISHED) {
            lastDriven.put(id, new Direction(x[0], y[0], time));
        }
        return new Track(
                id,
                patch.x(),
                patch.y(),
                patch.heading(),
                patch.length(),
                patch.width(),
                x[0],
                y[0],
                (x[1] * x[0] + y[1] * y[0]) / speed,
                (y[1] * x[0] - x[1] * y[0]) / Math.max(speed * speed, 9),
                history);
    }

    /** The speed and the acceleration at the first centre, by least squares on orthogonal polynomials. */
    private static double[] parabola(List<double[]> centres, int axis, double interval) {
        double middle = (centres.size() - 1) / 2.0;
        double variance = (centres.size() * centres.size() - 1) / 12.0;
        double slope = 0;
        double bend = 0;
        double bendNorm = 0;
        for (int k = 0; k < centres.size(); k++) {
            double second = (k - middle) * (k - middle) - variance;
            double value = centres.get(k)[axis] - centres.get(0)[axis];
            slope += (k - middle) * value / (variance * centres.size());
            bend += second * value;
            bendNorm += second * second;
        }
        double acceleration = 2 * bend / bendNorm;
        return new double[] {(slope - middle * acceleration) / interval, acceleration / (interval * interval)};
    }
}
