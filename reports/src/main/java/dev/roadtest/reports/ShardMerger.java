package dev.roadtest.reports;

import dev.roadtest.api.Setting;
import dev.roadtest.reports.safety.SafetyCase;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.ResultJournal;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.StoredRun;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.reports.trace.ArrowMemory;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.InputProblem;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.spi.Verdict;
import dev.roadtest.support.AtomicFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins the result folders of a run's shards into the folder that the whole run would have written. */
public final class ShardMerger {
    private static final int PROBLEMS_NAMED = 10;

    private final List<InputProblem> problems = new ArrayList<>();
    private final Map<String, Path> holders = new HashMap<>();
    private final Map<String, Map<String, String>> setups = new HashMap<>();

    private ShardMerger() {}

    /**
     * What was merged.
     *
     * @param checks those on the whole run, such as the gate and the safety case
     * @param knownFailures gives the baseline's reason for a failure that it accepts
     */
    public record MergedRun(
            RunSummary summary, List<Check> checks, Function<CaseResult, Optional<String>> knownFailures) {}

    /**
     * Merges shards. They are only read.
     *
     * @param settings such as {@code baseline} or {@code reports.pictures}; these win over the shards' own
     * @throws InputException if a case is missing, doubled or altered, or the shards are of different runs
     */
    public static MergedRun folders(List<Path> shards, Path out, Map<String, String> settings) {
        requireUsable(shards, out, settings);
        ArrowMemory.require();
        List<RunSummary> parts = shards.stream().map(RunSummary::read).toList();
        new ShardMerger().check(parts);
        try (ResultFolder folder = ResultFolder.open(out)) {
            StoredRun whole = parts.get(0)
                    .run()
                    .whole()
                    .withKept(
                            parts.stream().mapToLong(part -> part.run().kept()).sum());
            SortedMap<String, String> given = new TreeMap<>(whole.settings());
            given.putAll(settings);
            Settings all = ReportSettings.of(given);
            Optional<Path> claims =
                    ReportSettings.file(all, ReportSettings.CLAIMS).or(() -> SafetyCase.claimsStoredIn(shards.get(0)));
            RunChecks checks = new RunChecks(folder, all, claims, Optional.empty());
            folder.clear();
            try (ResultJournal journal = ResultJournal.start(folder, whole, none -> {})) {
                FolderReporter reporter = new FolderReporter(folder, journal, all, checks);
                parts.forEach(part -> part.forEach(stored -> reporter.add(copy(stored, part.folder(), folder))));
                List<Check> found = new ArrayList<>(reporter.runFinished());
                RunSummary merged = RunSummary.read(out);
                RunChecks.nothingJudged(merged).ifPresent(found::add);
                return new MergedRun(merged, found, checks::knownFailure);
            }
        }
    }

    private static void requireUsable(List<Path> shards, Path out, Map<String, String> settings) {
        if (shards.isEmpty()) {
            throw new InputException("no result folder is named");
        }
        for (Path shard : shards) {
            if (ResultFolder.isSame(shard, out)) {
                throw new InputException(SourcePosition.of(out), "the merged results need a folder of their own");
            }
        }
        List<String> known = ReportSettings.ALL.stream().map(Setting::key).toList();
        for (String key : settings.keySet()) {
            if (!known.contains(key)) {
                throw new InputException("merging takes no setting " + key + "; it takes " + String.join(", ", known));
            }
        }
    }

    /** A copy and no link, so that whatever happens to a shard later leaves the merged evidence alone. */
    private static StoredCase copy(StoredCase stored, Path from, ResultFolder to) {
        StoredTrace trace = stored.trace();
        if (trace == null) {
            return stored;
        }
        String path = TraceRecorder.path(stored.id());
        AtomicFiles.write(to.claim(path), out -> Files.copy(from.resolve(trace.path()), out));
        return new StoredCase(stored.result(), new StoredTrace(path, trace.sha256()));
    }

    private void check(List<RunSummary> parts) {
        RunSummary first = parts.get(0);
        for (RunSummary part : parts) {
            part.requireComplete("merged");
            part.requireUnaltered();
            part.run()
                    .differencesFrom(first.run())
                    .forEach(difference -> refuse(
                            part.folder(), "this is no shard of the run in " + first.folder() + ": " + difference));
        }
        throwProblems();
        parts.forEach(part -> part.forEach(stored -> check(stored, part.folder())));
        long expected = first.run().whole().selected();
        if (holders.size() != expected) {
            problems.add(
                    0,
                    InputProblem.error(
                            null,
                            (expected - holders.size()) + " of the run's " + expected + " cases are missing"
                                    + missingShards(parts)));
        }
        throwProblems();
    }

    private void check(StoredCase stored, Path folder) {
        Path holder = holders.putIfAbsent(stored.id(), folder);
        if (holder != null) {
            refuse(folder, "the case " + stored.id() + " is doubled: " + holder + " has it too");
        }
        StoredTrace trace = stored.trace();
        StoredTrace.TraceState state = trace == null ? StoredTrace.TraceState.INTACT : trace.verify(folder);
        if (state != StoredTrace.TraceState.INTACT) {
            refuse(folder, "the trace of " + stored.id() + " is " + TextFormats.words(state));
        }
        if (stored.verdict() != Verdict.ERROR) {
            String file = stored.result().info().file();
            Map<String, String> setup = setups.computeIfAbsent(file, key -> new HashMap<>());
            Stream.of(stored.result().inputs(), stored.result().settings())
                    .forEach(facts -> facts.forEach((name, value) -> {
                        String other = setup.put(name, value);
                        if (other != null && !other.equals(value)) {
                            refuse(folder, "the shards ran " + file + " with a different " + name);
                        }
                    }));
        }
    }

    private static String missingShards(List<RunSummary> parts) {
        List<String> present = parts.stream()
                .map(part -> Objects.requireNonNull(part.run().manifest()).shard())
                .toList();
        Matcher shard = Pattern.compile("\\d+/(\\d{1,6})").matcher(present.get(0));
        if (!shard.matches()) {
            return "";
        }
        List<String> missing = IntStream.rangeClosed(1, Integer.parseInt(shard.group(1)))
                .mapToObj(index -> index + "/" + shard.group(1))
                .filter(name -> !present.contains(name))
                .toList();
        return missing.isEmpty() ? "" : "; no folder holds shard " + TextFormats.cut(String.join(", ", missing), 200);
    }

    private void refuse(Path folder, String message) {
        problems.add(InputProblem.error(SourcePosition.of(folder), message));
    }

    private void throwProblems() {
        if (problems.size() > PROBLEMS_NAMED) {
            InputProblem more = InputProblem.error(null, "and " + (problems.size() - PROBLEMS_NAMED) + " more");
            throw new InputException(Stream.concat(problems.stream().limit(PROBLEMS_NAMED), Stream.of(more))
                    .toList());
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
    }
}
