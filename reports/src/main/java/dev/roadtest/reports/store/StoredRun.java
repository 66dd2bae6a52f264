package dev.roadtest.reports.store;

import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.RunInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a summary says about its run as a whole.
 *
 * @param format of the summary that the cases were first stored in; merging keeps it, as it tells which rules ended them
 * @param version of the Roadtest that ran it
 * @param settings those given for the whole run; each case has its own effective ones
 * @param selected how many cases were to run
 * @param kept how many of those had a result from an earlier run, which {@code --resume} kept
 * @param narrowed whether a filter or a shard left out cases that the named paths hold
 * @param complete whether the run ended in order, with one result for each selected case and no fault of the disk
 * @param manifest null if the cases were not known beforehand, or Roadtest 0.1.0 ran them
 */
public record StoredRun(
        int format,
        String version,
        long seed,
        SortedMap<String, String> settings,
        long selected,
        long kept,
        boolean narrowed,
        boolean complete,
        @Nullable StoredManifest manifest) {

    /** These say where and how fast a run goes, and what is done with it afterwards. They change no result. */
    private static final Set<String> INCIDENTAL_SETTINGS = Set.of(
            "jobs", "out", "shard", "resume", "baseline", "claims", "safety-case", "history", "history.revision");

    /** A run that is about to start. */
    public static StoredRun starting(RunInfo run) {
        SortedMap<String, String> settings = new TreeMap<>(run.settings().given());
        String shard = settings.getOrDefault("shard", "");
        settings.keySet().removeAll(INCIDENTAL_SETTINGS);
        StoredManifest manifest =
                run.manifest().map(all -> StoredManifest.of(all, shard)).orElse(null);
        return new StoredRun(
                SummaryFormat.VERSION,
                run.version(),
                run.seed(),
                settings,
                run.cases(),
                0,
                run.narrowed(),
                false,
                manifest);
    }

    /** How many cases this run had to drive itself. */
    public long ran() {
        return selected - kept;
    }

    /** A sentence on the results that {@code --resume} kept; empty if it kept none. */
    public Optional<String> resumption() {
        return kept == 0
                ? Optional.empty()
                : Optional.of("--resume kept " + TextFormats.count(kept, "result") + " of an earlier run, and ran "
                        + TextFormats.count(ran(), "case"));
    }

    /** Whether {@code --resume} found a result for every case, so that no planner drove. */
    public boolean wasAlreadyComplete() {
        return kept > 0 && kept == selected;
    }

    /** The same run, with that many results taken over. */
    public StoredRun withKept(long count) {
        return new StoredRun(format, version, seed, settings, selected, count, narrowed, complete, manifest);
    }

    /** Whether a shard or a launcher's filter took only some of the manifest's cases. */
    public boolean isPart() {
        return manifest == null ? narrowed && !settings.containsKey("cases") : selected < manifest.cases();
    }

    /** Whether other shards hold the rest of its cases, so that it may judge nothing by chance. */
    public boolean isOneOfSeveralShards() {
        return manifest != null && !manifest.shard().isEmpty() && selected < manifest.cases();
    }

    /** The run of which this is a shard, about to start. */
    public StoredRun whole() {
        StoredManifest all = Objects.requireNonNull(manifest);
        StoredManifest unsharded = new StoredManifest(all.cases(), all.sha256(), all.filtered(), "");
        return new StoredRun(format, version, seed, settings, all.cases(), 0, all.filtered(), false, unsharded);
    }

    /** Why this run's results cannot stand beside another's in one summary; empty if they can. */
    public List<String> differencesFrom(StoredRun other) {
        List<String> differences = new ArrayList<>();
        if (!version.equals(other.version)) {
            differences.add("Roadtest's version is " + version + ", not " + other.version);
        }
        if (format != other.format) {
            differences.add("the results have format " + format + ", not " + other.format);
        }
        if (seed != other.seed) {
            differences.add("the seed is " + seed + ", not " + other.seed);
        }
        differences.addAll(differences(decisiveSettings(), other.decisiveSettings()));
        if (manifest == null || other.manifest == null) {
            differences.add("the results do not say which cases their run was to have");
        } else if (!manifest.sha256().equals(other.manifest.sha256())) {
            differences.add(
                    "the cases are other ones (" + manifest.cases() + " against " + other.manifest.cases() + ")");
        }
        return differences;
    }

    /** Each key whose value differs, in words. */
    public static List<String> differences(Map<String, String> now, Map<String, String> before) {
        return Stream.concat(now.keySet().stream(), before.keySet().stream())
                .filter(key -> !Objects.equals(now.get(key), before.get(key)))
                .distinct()
                .sorted()
                .map(key -> key + " is " + shown(now.get(key)) + ", not " + shown(before.get(key)))
                .toList();
    }

    StoredRun withComplete(boolean value) {
        return new StoredRun(format, version, seed, settings, selected, kept, narrowed, value, manifest);
    }

    /** Without those that a user may well change after a full disk or a timeout, or between machines. */
    private Map<String, String> decisiveSettings() {
        Map<String, String> decisive = new TreeMap<>(settings);
        decisive.keySet().removeIf(key -> key.matches("reports\\..*|limits\\.wall|seed|maps|.*\\.(host|port)"));
        return decisive;
    }

    private static String shown(@Nullable String value) {
        return value == null ? "unset" : "'" + value + "'";
    }
}
