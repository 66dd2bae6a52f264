package dev.roadtest.spi;

import java.util.List;

/** Hears a run. Calls for different cases come from several threads at once. Faults are {@link BrokenException}s. */
public interface Reporter {
    /** Called before a case's first tick, and again for each retry, whose ticks replace the earlier ones. */
    TickListener caseStarted(CaseStart start);

    /** Called exactly once a case, after its listener was closed, and also for cases that never started. */
    void caseFinished(CaseResult result);

    /** Called once after the last case. Returns the checks on the whole run, such as a gate. */
    List<Check> runFinished();

    /** Hears one case's ticks, in order. */
    interface TickListener extends AutoCloseable {
        void tick(Tick tick);

        /** Called once, however the case ended, and possibly from another thread. */
        @Override
        void close();
    }
}
