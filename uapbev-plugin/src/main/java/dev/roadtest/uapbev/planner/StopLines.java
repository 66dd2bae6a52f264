package dev.roadtest.uapbev.planner;

import dev.roadtest.api.Observation;
import dev.roadtest.api.TrafficSignal;
import java.util.HashSet;
import java.util.Set;

/** Finds the next place that the ego's front must not pass: a red or yellow light, a stop sign, or the route's end. */
final class StopLines {
    /** The most m/s² that are spent on stopping for a yellow light. */
    private static final double FOR_YELLOW = 4;

    /** Metres before a stop sign's line within which a standstill counts. */
    private static final double AT_LINE = 5;

    private static final double LOOK_AHEAD = 600;

    private final Set<String> stoppedAt = new HashSet<>();
    private final Set<String> brakingFor = new HashSet<>();

    /** Its s, for a front at an s that can brake by some m/s². */
    double next(Observation observation, double front, double speed, double braking) {
        double end = observation.route().lengthUpTo(front + LOOK_AHEAD);
        Set<String> near = new HashSet<>();
        for (TrafficSignal signal : observation.signals()) {
            near.add(signal.id());
            double room = signal.s() - front;
            boolean stops;
            if (signal.kind() == TrafficSignal.Kind.STOP_SIGN) {
                if (speed < 0.05 && room < AT_LINE) {
                    stoppedAt.add(signal.id());
                }
                stops = !stoppedAt.contains(signal.id());
            } else {
                stops = signal.state() == TrafficSignal.State.RED || signal.state() == TrafficSignal.State.YELLOW;
            }
            double allowed = signal.state() == TrafficSignal.State.YELLOW && !brakingFor.contains(signal.id())
                    ? FOR_YELLOW
                    : 0.85 * braking;
            if (stops && room > (brakingFor.contains(signal.id()) ? -1 : speed * speed / (2 * allowed))) {
                brakingFor.add(signal.id());
                end = Math.min(end, signal.s());
            } else {
                brakingFor.remove(signal.id());
            }
        }
        stoppedAt.retainAll(near);
        return end;
    }
}
