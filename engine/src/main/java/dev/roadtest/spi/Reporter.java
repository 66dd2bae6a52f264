package dev.roadtest.spi;

import java.util.List;
import java.util.Optional;

/** Hears a run. Calls for different cases come from several threads at once. Faults are {@link BrokenException}s. */
public interface Reporter {
    /**
     * The result that a resumed run already holds for a case. Such a case is not run, and this reporter hears no more
     * of it.
     */
    default Optional<CaseResult> earlier(String id) {
        return Optional.empty();
    }

    /**
     * Why this very failure is accepted, if it is. Such a failure does not fail the run by itself, because a check on
     * the whole run judges it.
     */
    default Optional<String> knownFailure(CaseResult result) {
        return Optional.empty();
    }

    /** Called before a case's first tick, and again for each retry, whose ticks replace the earlier ones. */
    TickListener caseStarted(CaseStart start);

    /** Called exactly once a case, after its listener was closed, and also for cases that never started. */
    void caseFinished(CaseResult result);

    /** Called once after the last case. Returns the checks on the whole run, such as a gate. */
    List<Check> runFinished();

    /** Called in place of {@link #runFinished} when a run is given up. What is stored stays, marked incomplete. */
    default void runAbandoned() {}

    /** Hears one case's ticks, in order. */
    interface TickListener extends AutoCloseable {
        void tick(Tick tick);

        /** Called at most once, after the last tick, if a reference driver played the case to label a collision. */
        default void reference(ReferenceDrive drive) {}

        /** Called once, however the case ended, and possibly from another thread. */
        @Override
        void close();
    }
}
