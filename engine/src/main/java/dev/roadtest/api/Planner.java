package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** The driver under test. One instance drives one case, on one thread. */
@API(status = STABLE, since = "0.1")
public interface Planner extends AutoCloseable {
    /** Decides what to do next. Called every {@code planner.period} seconds while the planner drives. */
    Command plan(Observation observation);

    /** Called at the same rate while the scenario still drives the ego, so that perception can build up a past. */
    default void watch(Observation observation) {}

    /** Frees what the planner holds. Called once, however the case ended. */
    @Override
    default void close() {}
}
