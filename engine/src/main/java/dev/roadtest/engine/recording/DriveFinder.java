package dev.roadtest.engine.recording;

import dev.roadtest.api.ActorState;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.engine.storyboard.Playback;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Scene;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Plays a scenario as written, and finds the vehicles whose place a planner can take. */
public final class DriveFinder {
    /** The property, set to {@code false}, of an entity that is there only for a planner to drive. */
    private static final String RECORDED = "recorded";

    /** The least seconds between the states that are kept. */
    private static final double INTERVAL = 0.2;

    /** Metres that a vehicle must drive. */
    private static final double LEAST_DISTANCE = 2;

    /** The most states that are kept. */
    private static final int MOST_STATES = 2_000_000;

    private DriveFinder() {}

    /** Takes the entities out of the world that were never part of the recording, before its first scene is asked for. */
    public static void removeUnrecorded(Playback playback) {
        playback.declaredEntities().stream()
                .filter(entity -> "false".equals(entity.properties().get(RECORDED)))
                .forEach(entity -> playback.entity(entity.actor().name()).remove());
    }

    /**
     * In the order of their declaration.
     *
     * @param step s a tick
     * @param limit s at which the recording ends at the latest
     * @param leastTime s for which a vehicle must be there
     */
    public static List<RecordedDrive> drives(
            Playback playback, RoadNetwork roads, double step, double limit, double leastTime) {
        removeUnrecorded(playback);
        List<String> vehicles = playback.declaredEntities().stream()
                .filter(entity -> entity.limits().isPresent())
                .map(entity -> entity.actor().name())
                .toList();
        Map<String, VehicleTrack> tracks = record(playback, Set.copyOf(vehicles), step, limit);
        DriveTagger tagger = new DriveTagger(tracks.values(), roads);
        return vehicles.stream()
                .flatMap(name -> Stream.ofNullable(tracks.get(name)))
                .filter(track -> isDrivable(track, leastTime))
                .map(track -> new RecordedDrive(
                        track.last().name(),
                        track.start(),
                        track.end(),
                        track.last().centerX(),
                        track.last().centerY(),
                        track.distance(),
                        track.states().stream()
                                .mapToDouble(state -> Math.abs(state.speed()))
                                .max()
                                .orElse(0),
                        track.footprints(),
                        tagger.tags(track)))
                .toList();
    }

    private static boolean isDrivable(VehicleTrack track, double leastTime) {
        return track.end() - track.start() >= leastTime - 1e-6
                && track.distance() >= LEAST_DISTANCE
                && switch (track.last().actor().category()) {
                    case CAR, VAN, TRUCK, BUS, MOTORBIKE -> true;
                    default -> false;
                };
    }

    private static Map<String, VehicleTrack> record(
            Playback playback, Set<String> vehicles, double step, double limit) {
        double interval = step * Math.ceil(INTERVAL / step - 1e-6);
        Map<String, VehicleTrack> tracks = new LinkedHashMap<>();
        for (double states = 0; ; playback.step(step)) {
            Scene scene = playback.scene();
            for (ActorState actor : scene.actors()) {
                VehicleTrack track = tracks.get(actor.name());
                if (track == null && vehicles.contains(actor.name())) {
                    tracks.put(actor.name(), new VehicleTrack(actor, scene.time(), interval));
                } else if (track != null && scene.time() - track.end() < 1.5 * step) {
                    track.add(actor, scene.time());
                }
            }
            playback.drainEvents();
            states += scene.actors().size() * step / interval;
            if (states > MOST_STATES) {
                throw new InputException("the recording has more than the limit of " + MOST_STATES
                        + " states, at five a second; shorten it with limits.time");
            }
            if (playback.ending().isPresent() || scene.time() >= limit - step / 2) {
                return tracks;
            }
        }
    }
}
