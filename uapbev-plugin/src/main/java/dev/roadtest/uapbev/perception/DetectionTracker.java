package dev.roadtest.uapbev.perception;

import dev.roadtest.api.Observation;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.spi.DetectionFrame;
import dev.roadtest.uapbev.tracking.Track;
import dev.roadtest.uapbev.tracking.TrackHistory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps a filter for each detected object, and makes up for the sensor's latency. */
final class DetectionTracker {
    /** The share of the range within which nothing is seen for the first time, unless it was hidden. */
    private static final double PLAIN_VIEW = 0.75;

    private final Map<String, DetectionFilter> filters = new LinkedHashMap<>();
    private final double range;
    private final boolean occluded;
    private @Nullable Route route;
    private double sensedTime;

    /** For a sensor of some range in metres, from which things may be {@code occluded}. */
    DetectionTracker(double range, boolean occluded) {
        this.range = range;
        this.occluded = occluded;
    }

    List<Track> update(DetectionFrame frame, Observation observation) {
        boolean first = !observation.route().equals(route);
        if (first) {
            route = observation.route();
            filters.clear();
        }
        if (first || frame.time() > sensedTime) {
            Map<String, DetectionFrame.Detection> detections = new LinkedHashMap<>();
            frame.detections().forEach(one -> detections.put(one.name(), one));
            // What a scenario has moved starts afresh.
            filters.entrySet()
                    .removeIf(
                            entry -> entry.getValue().jumps(detections.get(entry.getKey()), frame.time() - sensedTime));
            filters.forEach((name, filter) -> filter.update(detections.remove(name), frame.time() - sensedTime));
            filters.values().removeIf(filter -> filter.history().isLost());
            for (DetectionFrame.Detection one : detections.values()) {
                if (!one.missed()) {
                    filters.put(
                            one.name(),
                            new DetectionFilter(
                                    one,
                                    Math.max(0, observation.ego().speed()),
                                    first ? TrackHistory.EXPECTED : evidence(one, observation)));
                }
            }
            sensedTime = frame.time();
        }
        return filters.values().stream()
                .map(filter -> filter.estimate(observation.time() - sensedTime))
                .toList();
    }

    private double evidence(DetectionFrame.Detection one, Observation observation) {
        Pose ego = observation.ego().pose();
        double x = one.centre().x() - ego.x();
        double y = one.centre().y() - ego.y();
        if (Math.hypot(x, y) > PLAIN_VIEW * range) {
            return TrackHistory.PLAUSIBLE;
        }
        boolean across = Math.abs(Math.sin(one.centre().heading() - one.routeHeading())) > 0.5;
        return occluded && (across || filters.values().stream().anyMatch(other -> hides(other.estimate(0), ego, x, y)))
                ? TrackHistory.PLAUSIBLE
                : TrackHistory.SUDDEN;
    }

    /** Whether a track comes near the line of sight to a place, which is given from the ego. */
    private static boolean hides(Track other, Pose ego, double x, double y) {
        double otherX = other.x() - ego.x();
        double otherY = other.y() - ego.y();
        double share = Math.max(0, Math.min(1, (otherX * x + otherY * y) / (x * x + y * y + 1e-9)));
        return other.history().evidence() > 0
                && Math.hypot(otherX - share * x, otherY - share * y) < other.width() / 2 + 1.5;
    }
}
