package dev.roadtest.reports.picture;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Collision;
import dev.roadtest.spi.ReferenceDrive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Another drive of the same case, which a replay draws as outlines.
 *
 * @param label what the page calls it
 * @param frames at least one
 * @param signals a value for each frame, by the name of the plot that it joins
 */
public record GhostDrive(String label, List<Actor> actors, List<GhostFrame> frames, Map<String, List<Double>> signals) {
    /**
     * One tick.
     *
     * @param time s
     * @param everyone the others, then the ego
     */
    public record GhostFrame(double time, List<ActorState> everyone) {}

    /** A whole trace; empty if it has no tick. */
    public static Optional<GhostDrive> of(String label, Trace trace) {
        Map<String, List<Double>> signals = new HashMap<>();
        trace.signals().forEach(signal -> signals.put(signal.name(), signal.values()));
        List<GhostFrame> frames = trace.frames().stream()
                .map(frame -> new GhostFrame(frame.time(), frame.everyone()))
                .toList();
        return frames.isEmpty()
                ? Optional.empty()
                : Optional.of(new GhostDrive(label, trace.actors(), frames, signals));
    }

    /** The reference driver's drive that a trace holds, if it holds one. */
    static Optional<GhostDrive> ofReference(CaseResult result, Trace trace) {
        List<GhostFrame> frames = new ArrayList<>();
        List<Double> speeds = new ArrayList<>();
        List<Double> accelerations = new ArrayList<>();
        List<ActorState> everyone = new ArrayList<>();
        for (ReferenceDrive.ReferenceState at : trace.reference().states()) {
            everyone.add(at.state());
            if (at.state().name().equals(trace.ego().name())) {
                frames.add(new GhostFrame(at.time(), List.copyOf(everyone)));
                speeds.add(at.state().speed());
                accelerations.add(at.state().acceleration());
                everyone.clear();
            }
        }
        String label = result.collisions().stream()
                .findFirst()
                .map(Collision::referenceDriver)
                .filter(name -> !name.isEmpty())
                .orElse("reference driver");
        return frames.isEmpty()
                ? Optional.empty()
                : Optional.of(new GhostDrive(
                        label, trace.actors(), frames, Map.of("ego_speed", speeds, "ego_acceleration", accelerations)));
    }
}
