package dev.roadtest.reports.trace;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Drawing;
import dev.roadtest.api.Occupancy;
import dev.roadtest.spi.ReferenceDrive;
import dev.roadtest.spi.RoadView;
import dev.roadtest.spi.RouteSignal;
import dev.roadtest.spi.SensedObjects;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stored trace, in memory for drawing.
 *
 * @param actors every entity that the scenario declares, the ego included
 * @param signals the columns that hold one number a tick
 * @param lanes the road near the drive
 * @param reference empty unless a reference driver played the case to label a collision
 */
public record Trace(
        Actor ego,
        List<Actor> actors,
        List<TraceFrame> frames,
        List<TraceSignal> signals,
        List<RoadView.LaneStrip> lanes,
        ReferenceDrive reference) {
    /** What the names of the planner's own columns start with. */
    public static final String CHANNEL_PREFIX = "planner_";

    /**
     * Reads a file. One that was cut off reads up to its last whole batch.
     *
     * @throws dev.roadtest.spi.InputException if it is no trace, or of a newer format
     */
    public static Trace read(Path file) {
        ArrowMemory.require();
        return TraceReader.read(file);
    }

    public Optional<TraceSignal> signal(String name) {
        return signals.stream().filter(signal -> signal.name().equals(name)).findFirst();
    }

    /** The index of the frame nearest to a time in seconds. There must be a frame. */
    public int indexAt(double time) {
        int low = 0;
        int high = frames.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if ((frames.get(middle).time() + frames.get(middle + 1).time()) / 2 < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /**
     * One tick.
     *
     * @param time s
     * @param sensed null on ticks on which the planner was told no objects, and in traces from before 0.3
     * @param plan empty on ticks without a new trajectory
     * @param routeSignals the lights and signs that came within reach, and the lights that changed
     */
    public record TraceFrame(
            double time,
            ActorState ego,
            List<ActorState> others,
            @Nullable SensedObjects sensed,
            List<RoadView.GroundPoint> plan,
            @Nullable Occupancy predicted,
            List<String> events,
            List<CameraView> views,
            List<Drawing> drawings,
            List<RouteSignal> routeSignals) {

        /** The others, then the ego. */
        public List<ActorState> everyone() {
            return Stream.concat(others.stream(), Stream.of(ego)).toList();
        }
    }

    /** What one of the planner's cameras saw. */
    public record CameraView(String camera, ByteBuffer jpeg) {}

    /** A value for each frame, NaN where there is none. */
    public record TraceSignal(String name, String unit, List<Double> values) {}
}
