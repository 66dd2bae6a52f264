package dev.roadtest.engine.loop;

import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.api.TrafficSign;
import dev.roadtest.api.TrafficSignal;
import dev.roadtest.engine.road.LaneRoute;
import dev.roadtest.spi.RouteSignal;
import dev.roadtest.spi.RouteSignal.Indication;
import dev.roadtest.spi.Scene;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells the reports of each light and sign once, and of a light again when it changes. */
final class SignalLog {
    private final Map<SignalPlace, Indication> told = new HashMap<>();

    /** To the metre, as one signal can be referred to from several roads. */
    private record SignalPlace(String id, long x, long y) {}

    /** Takes the range of s to look at. */
    List<RouteSignal> changes(LaneRoute route, double from, double to, Scene scene) {
        List<RouteSignal> changes = new ArrayList<>();
        for (TrafficSignal signal : route.signals(from, to, scene.signals())) {
            offer(new RouteSignal(signal.id(), indication(signal), Double.NaN, signal.stopLine()), changes);
        }
        for (TrafficSign sign : route.signs(from, to)) {
            indication(sign).ifPresent(indication -> {
                Route.Point at = route.at(sign.s());
                double limit = indication == Indication.SPEED_LIMIT ? sign.speedLimit() : Double.NaN;
                offer(new RouteSignal(sign.id(), indication, limit, Pose.of(at.x(), at.y(), at.heading())), changes);
            });
        }
        return changes;
    }

    private void offer(RouteSignal signal, List<RouteSignal> changes) {
        SignalPlace place = new SignalPlace(
                signal.id(),
                Math.round(signal.place().x()),
                Math.round(signal.place().y()));
        if (told.put(place, signal.indication()) != signal.indication()) {
            changes.add(signal);
        }
    }

    private static Indication indication(TrafficSignal signal) {
        return switch (signal.state()) {
            case RED -> Indication.RED;
            case YELLOW -> Indication.YELLOW;
            case GREEN -> Indication.GREEN;
            case UNKNOWN -> signal.kind() == TrafficSignal.Kind.LIGHT ? Indication.DARK : Indication.STOP;
        };
    }

    /** A stop sign comes with the lights, at its stop line. */
    private static Optional<Indication> indication(TrafficSign sign) {
        return switch (sign.meaning()) {
            case YIELD -> Optional.of(Indication.YIELD);
            case PRIORITY -> Optional.of(Indication.PRIORITY);
            case SPEED_LIMIT -> Optional.of(Indication.SPEED_LIMIT);
            case STOP, STOP_LINE, OTHER -> Optional.empty();
        };
    }
}
