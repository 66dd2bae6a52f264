package dev.roadtest.reports.openloop;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Camera;
import dev.roadtest.api.Image;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A recorded drive.
 *
 * @param period s between moments, as a planner is told; their true times may waver round that
 * @param footage starts the film for the cameras that a planner asked for
 */
record Drive(double period, List<Moment> moments, Function<List<Camera>, Film> footage) {
    /**
     * One frame.
     *
     * @param time s
     */
    record Moment(double time, ActorState ego, List<ActorState> others) {}

    /** What some cameras saw, asked for in order of time. */
    interface Film extends AutoCloseable {
        List<Image> at(int moment);

        @Override
        default void close() {}
    }

    /** A drive that is read when its turn comes. */
    record Source(String name, Supplier<Drive> read) {}
}
