package dev.roadtest.uapbev.perception;

import dev.roadtest.api.Observation;
import dev.roadtest.api.Occupancy;
import dev.roadtest.spi.DetectionFrame;
import dev.roadtest.spi.SensorFaults;
import dev.roadtest.support.NoisySensor;
import dev.roadtest.uapbev.tracking.Track;
import dev.roadtest.uapbev.tracking.TrackHistory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A source of predicted occupancy. One instance serves one case and sees every observation, in order. */
public interface Perception {
    /** Grids in one forecast: the present and four future frames. */
    int FRAMES = 5;

    /** Seconds between two frames. */
    double FRAME_INTERVAL = 0.5;

    /** Takes in an observation, and gives the grids of its forecast in order of time. One that tracks objects itself gives only the last. */
    List<Occupancy> predict(Observation observation);

    /** The obstacles in the last prediction. */
    List<Track> tracks();

    /** Whether one thing can hide another from it. */
    boolean isOccluded();

    /** Names all that shapes its errors. A calibration holds only for the same identity. */
    String identity();

    /** Metres that the grids reach ahead of the ego. */
    double range();

    /** Sees every object as it is now, and carries its motion on. */
    static Perception exact(double range, boolean occluded) {
        Map<String, TrackHistory> histories = new HashMap<>();
        return new ObjectPerception(
                "exact",
                range,
                occluded,
                observation -> observation.objects().stream()
                        .map(actor -> Track.of(
                                actor,
                                histories.compute(
                                        actor.name(),
                                        (name, before) -> (before == null ? TrackHistory.CERTAIN : before)
                                                .seen(0, actor.speed()))))
                        .toList());
    }

    /** Tracks the detections of a sensor with these faults. */
    static Perception tracking(
            double range, boolean occluded, SensorFaults faults, Function<Observation, DetectionFrame> sensor) {
        String name = "noisy level=" + faults.noise();
        if (!faults.equals(SensorFaults.scaled(faults.noise()))) {
            name += " latency=" + faults.latency() + " misses=" + faults.misses() + " ghosts=" + faults.ghosts();
        }
        DetectionTracker tracker = new DetectionTracker(range, occluded);
        return new ObjectPerception(
                name, range, occluded, observation -> tracker.update(sensor.apply(observation), observation));
    }

    /** The same where no engine runs the sensor, so that the observations hold exact objects. */
    static Perception noisy(double range, SensorFaults faults, long seed) {
        NoisySensor sensor = new NoisySensor(faults, seed);
        return tracking(
                range,
                false,
                faults,
                observation -> sensor.read(observation, ghost -> true).frame());
    }
}
