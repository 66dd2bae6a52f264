package dev.roadtest.spi;

import dev.roadtest.api.ActorState;
import java.util.List;

/**
 * How a reference driver drove round the time at which the planner under test collided, in the same case.
 *
 * @param states in order of time, and on each tick the ego's last
 */
public record ReferenceDrive(List<ReferenceState> states) {
    /**
     * The ego on one tick, or the actor that the planner hit, which may move otherwise in this drive.
     *
     * @param time s
     */
    public record ReferenceState(double time, ActorState state) {}
}
