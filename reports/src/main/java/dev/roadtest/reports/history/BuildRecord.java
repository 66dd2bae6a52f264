package dev.roadtest.reports.history;

import dev.roadtest.reports.store.Hashes;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Verdict;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What the history keeps of one run.
 *
 * @param number counts up from 1, also when older builds have been dropped
 * @param revision what was built, such as a commit; empty if nobody said
 * @param time when it was added, in seconds since 1970
 * @param summary a hash of the run's summary, by which the same run is known again
 * @param verdicts how many cases had each
 * @param worst each figure's worst value in the run
 * @param mean each figure's mean over the cases that have it
 */
record BuildRecord(
        int number,
        String revision,
        long time,
        String summary,
        SortedMap<String, Integer> verdicts,
        SortedMap<String, Double> worst,
        SortedMap<String, Double> mean,
        SortedMap<String, FileRecord> files) {
    /**
     * The cases of one scenario or distribution file.
     *
     * @param setup a hash of their inputs, settings and the run's seed
     * @param figures the mean score, and the worst of each margin
     */
    record FileRecord(String setup, SortedMap<String, Double> figures) {}

    static BuildRecord of(RunSummary run, int number, String revision, Instant time, String hash) {
        SortedMap<String, Integer> verdicts = new TreeMap<>();
        TrendFigures whole = new TrendFigures();
        Map<String, TrendFigures> figures = new HashMap<>();
        Map<String, SortedMap<String, String>> setups = new HashMap<>();
        run.forEach(stored -> {
            CaseResult result = stored.result();
            String file = result.info().file();
            verdicts.merge(TextFormats.spell(result.verdict()), 1, Integer::sum);
            whole.add(result);
            figures.computeIfAbsent(file, key -> new TrendFigures()).add(result);
            SortedMap<String, String> setup = setups.computeIfAbsent(file, key -> new TreeMap<>());
            setup.putAll(result.inputs());
            setup.putAll(result.settings());
        });
        SortedMap<String, FileRecord> files = new TreeMap<>();
        figures.forEach((file, own) -> files.put(
                file,
                new FileRecord(
                        Hashes.name(
                                        String.valueOf(setups.get(file)),
                                        Long.toString(run.run().seed()))
                                .substring(0, 8),
                        own.headline())));
        return new BuildRecord(
                number, revision, time.getEpochSecond(), hash, verdicts, whole.worst(), whole.mean(), files);
    }

    int count(Verdict verdict) {
        return verdicts.getOrDefault(TextFormats.spell(verdict), 0);
    }

    String setup(String file) {
        FileRecord found = files.get(file);
        return found == null ? "" : found.setup();
    }

    /** NaN if the build lacks the file or the figure. */
    double figure(String file, String key) {
        FileRecord found = files.get(file);
        return found == null ? Double.NaN : found.figures().getOrDefault(key, Double.NaN);
    }

    /** Such as {@code #12 (3f9a1c2e)}. */
    String name() {
        return "#" + number
                + (revision.isEmpty()
                        ? ""
                        : " (" + (revision.matches("\\p{XDigit}{40,}") ? revision.substring(0, 8) : revision) + ")");
    }
}
