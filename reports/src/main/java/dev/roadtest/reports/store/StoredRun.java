package dev.roadtest.reports.store;

import dev.roadtest.spi.RunInfo;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a summary says about its run as a whole.
 *
 * @param version of the Roadtest that ran it
 * @param settings those given for the whole run; each case has its own effective ones
 * @param selected how many cases were to run
 * @param narrowed whether a filter or a shard left out cases that the named paths hold
 * @param complete whether the run ended in order, with one result for each selected case
 */
public record StoredRun(
        String version,
        long seed,
        SortedMap<String, String> settings,
        long selected,
        boolean narrowed,
        boolean complete) {

    /** These say where and how fast a run goes, and change no result. */
    private static final Set<String> INCIDENTAL_SETTINGS = Set.of("jobs", "out");

    /** A run that is about to start. */
    public static StoredRun starting(RunInfo run) {
        SortedMap<String, String> settings = new TreeMap<>(run.settings().given());
        settings.keySet().removeAll(INCIDENTAL_SETTINGS);
        return new StoredRun(run.version(), run.seed(), settings, run.cases(), run.narrowed(), false);
    }

    StoredRun withComplete(boolean value) {
        return new StoredRun(version, seed, settings, selected, narrowed, value);
    }
}
