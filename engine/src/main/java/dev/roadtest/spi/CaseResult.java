package dev.roadtest.spi;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The one result of a case.
 *
 * @param fault why the verdict is {@link Verdict#ERROR}, else null
 * @param message what failed or broke, one line for each cause; empty for a pass
 * @param ending why the run ended, such as the stop trigger or a limit
 * @param unfiredEvents each event that never started, by name, with the likely cause
 * @param notes facts from the planner and the simulator
 * @param settings every setting that can change this case's driving or verdict, defaults included
 * @param inputs the SHA-256 of each file read, by its path from the scenario's folder
 * @param wallTime s
 */
public record CaseResult(
        CaseInfo info,
        Verdict verdict,
        @Nullable Fault fault,
        String message,
        String ending,
        List<Check> checks,
        Map<Metric, Double> metrics,
        List<Collision> collisions,
        Map<String, String> unfiredEvents,
        List<String> warnings,
        SortedMap<String, String> notes,
        SortedMap<String, String> settings,
        SortedMap<String, String> inputs,
        double wallTime) {

    /** What kept a case from being judged. */
    public enum Fault {
        INPUT,
        PLANNER,
        SIMULATOR,
        DISK,
        /** The wall-clock limit passed. */
        TIMEOUT,
        /** A defect in Roadtest. */
        INTERNAL
    }
}
