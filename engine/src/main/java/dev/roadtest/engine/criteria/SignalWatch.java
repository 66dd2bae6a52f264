package dev.roadtest.engine.criteria;

import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.engine.geometry.Footprint;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.engine.road.Signal;
import dev.roadtest.engine.road.Spot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Notices when the ego's front passes a traffic light or a stop sign that is meant for it. */
final class SignalWatch {
    /** Metres before a stop sign within which a stop counts, and the m/s that are one. */
    private static final double STOPPING_ZONE = 10;

    private static final double STOPPED = 0.1;

    /** The signals just ahead, and whether the ego has stopped for each. */
    private Map<Signal, Boolean> ahead = Map.of();

    private final Map<Signal, Pose> places = new HashMap<>();
    private int passed;

    /** Whether the ego passes such a signal on this tick without obeying it. */
    boolean runs(Signal.Kind kind, Watcher.Moment moment, RoadNetwork roads) {
        Footprint body = moment.body();
        double x = body.x() + body.halfLength() * body.cos();
        double y = body.y() + body.halfLength() * body.sin();
        Map<Signal, Boolean> next = new HashMap<>(ahead);
        double s = moment.middle().s() + body.halfLength();
        // It looks along the route, as a signal may stand at the very start of the next road.
        for (double along = 0; along <= STOPPING_ZONE; along += STOPPING_ZONE / 5) {
            Route.Point point = moment.route().at(s + along);
            Spot spot = roads.locate(
                    new Pose(point.x(), point.y(), moment.ego().pose().z(), point.heading(), 0, 0), road -> 0);
            if (spot != null) {
                notice(kind, spot, spot.isForward(point.heading()), x, y, next);
            }
        }
        boolean ran = false;
        for (Signal signal : List.copyOf(next.keySet())) {
            boolean stopped = next.merge(signal, Math.abs(moment.ego().speed()) < STOPPED, Boolean::logicalOr);
            double distance = distance(Objects.requireNonNull(places.get(signal)), x, y);
            if (distance < 0) {
                next.remove(signal);
                String state = moment.scene().signals().get(signal.id());
                passed += kind == Signal.Kind.STOP || state != null ? 1 : 0;
                ran |= kind == Signal.Kind.STOP ? !stopped : state != null && isRed(state);
            }
        }
        ahead = next;
        return ran;
    }

    /** How many signals the ego has passed that could have been run. */
    int passed() {
        return passed;
    }

    private void notice(Signal.Kind kind, Spot spot, boolean forward, double x, double y, Map<Signal, Boolean> next) {
        for (Signal signal : spot.road().signals()) {
            Pose at = spot.road().pose(signal.s(), spot.t());
            Pose line = Pose.of(at.x(), at.y(), at.heading() + (forward ? 0 : Math.PI));
            if (signal.kind() == kind
                    && signal.governs(spot.lane(), forward)
                    && distance(line, x, y) >= 0
                    && Math.hypot(at.x() - x, at.y() - y) <= STOPPING_ZONE) {
                places.put(signal, line);
                next.putIfAbsent(signal, false);
            }
        }
    }

    private static double distance(Pose line, double x, double y) {
        return (line.x() - x) * Math.cos(line.heading()) + (line.y() - y) * Math.sin(line.heading());
    }

    /** A state is a word, or the lamps from the top down, as in {@code on;off;off}. */
    private static boolean isRed(String state) {
        return state.strip().matches("(?i)(red|stop).*|(on|true)\\s*;.*");
    }
}
