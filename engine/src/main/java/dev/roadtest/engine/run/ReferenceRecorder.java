package dev.roadtest.engine.run;

import dev.roadtest.api.ActorState;
import dev.roadtest.spi.Collision;
import dev.roadtest.spi.ReferenceDrive;
import dev.roadtest.spi.Tick;
import java.util.ArrayList;
import java.util.List;

/** Keeps the part of a reference driver's drive that a replay shows beside the planner's collision. */
final class ReferenceRecorder {
    /** Seconds; as far back as the last moment to brake is looked for. */
    private static final double BEFORE = 30;

    private static final double AFTER = 6;

    private final Collision collision;
    private final List<ReferenceDrive.ReferenceState> states = new ArrayList<>();

    ReferenceRecorder(Collision collision) {
        this.collision = collision;
    }

    void add(Tick tick) {
        if (tick.time() < collision.time() - BEFORE || tick.time() > collision.time() + AFTER) {
            return;
        }
        for (ActorState other : tick.others()) {
            if (other.name().equals(collision.actor())) {
                states.add(new ReferenceDrive.ReferenceState(tick.time(), other));
            }
        }
        states.add(new ReferenceDrive.ReferenceState(tick.time(), tick.ego()));
    }

    ReferenceDrive drive() {
        return new ReferenceDrive(states);
    }
}
