package dev.roadtest.reports.gate;

import dev.roadtest.reports.store.Figures;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.StoredRun;
import dev.roadtest.reports.store.Summary;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.spi.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares a run with a baseline, case by case. */
public final class Gate {
    /** With fewer, the test of a single case sees only gross changes. */
    private static final int ADVISED_REPEATS = 10;

    private static final String WHOLE_RUN = "the whole run";

    private final Baseline baseline;
    private final List<Finding> findings = new ArrayList<>();
    private final SortedMap<String, Setup> setups = new TreeMap<>();
    private final SortedMap<String, Repeats> judged = new TreeMap<>();
    private final Set<String> seen = new HashSet<>();
    private final PairedTests tests;

    /** The judged repeats of one case. Only failures keep their message. */
    private record Repeats(String file, List<Pair> pairs, List<Failure> failures) {}

    private record Failure(String id, Sample sample, String message, double impactSpeed) {}

    private Gate(Baseline baseline) {
        this.baseline = baseline;
        tests = new PairedTests(baseline.rules());
    }

    /**
     * Gates a stored run.
     *
     * @throws InputException if the run is incomplete or a shard, or a file cannot be read
     */
    public static GateReport compare(Path baseline, Path results) {
        Baseline earlier = Baseline.read(baseline);
        Summary summary = Summary.read(results);
        summary.requireComplete("gated");
        if (summary.run().isPart()) {
            throw new InputException(
                    SourcePosition.of(results),
                    "this run holds only a part of its suite; merge the shards first, or gate each with run --baseline");
        }
        return compare(earlier, summary, Optional.empty());
    }

    /**
     * Gates a run that has just ended.
     *
     * @param roster the suite's ids, which tell a case that another shard ran from one that vanished
     */
    public static GateReport compare(Baseline baseline, Summary summary, Optional<Set<String>> roster) {
        Gate gate = new Gate(baseline);
        summary.forEach(gate::take);
        return gate.report(summary.run(), roster.orElse(Set.of()));
    }

    /** The same for cases in memory. */
    static GateReport compare(Baseline baseline, StoredRun run, List<StoredCase> cases) {
        Gate gate = new Gate(baseline);
        cases.forEach(gate::take);
        return gate.report(run, Set.of());
    }

    private void take(StoredCase stored) {
        CaseResult result = stored.result();
        seen.add(stored.id());
        Sample before = baseline.cases().get(stored.id());
        if (result.verdict() != Verdict.PASSED && result.verdict() != Verdict.FAILED) {
            findings.add(new Finding(
                    Finding.Kind.NOT_JUDGED,
                    stored.id(),
                    verdict(before),
                    Figures.words(result.verdict()),
                    result.message()));
            return;
        }
        String file = result.info().file();
        setups.computeIfAbsent(file, key -> Setup.empty()).add(result);
        Repeats repeats = judged.computeIfAbsent(
                StoredCase.withoutRepetition(stored.id()),
                id -> new Repeats(file, new ArrayList<>(1), new ArrayList<>(0)));
        Sample now = Sample.of(stored);
        if (before != null) {
            repeats.pairs().add(new Pair(before, now));
        } else if (now.passed()) {
            findings.add(new Finding(Finding.Kind.NEW_CASE, stored.id(), "–", "passed", "not in the baseline"));
        }
        if (!now.passed()) {
            repeats.failures().add(new Failure(stored.id(), now, result.message(), stored.impactSpeed()));
        }
    }

    private GateReport report(StoredRun run, Set<String> roster) {
        if (!run.complete()) {
            findings.add(new Finding(
                    Finding.Kind.NOT_JUDGED, WHOLE_RUN, "complete", "incomplete", "finish it with run --resume"));
        }
        if (!run.version().equals(baseline.version())) {
            findings.add(
                    new Finding(Finding.Kind.NOTE, WHOLE_RUN, baseline.version(), run.version(), "Roadtest's version"));
        }
        absentCases(run, roster);
        judged.forEach(this::verdicts);
        margins(run.seed());
        findings.addAll(tests.findings());
        findings.sort(Finding.WORST_FIRST);
        return new GateReport(
                findings,
                seen.size(),
                baseline.cases().size(),
                tests.count(),
                baseline.rules().falseAlarmRate());
    }

    private void absentCases(StoredRun run, Set<String> roster) {
        Pattern chosen = Pattern.compile(
                Stream.of(run.settings().getOrDefault("cases", "*").strip().split("\\*+", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*")),
                Pattern.DOTALL);
        int leftOut = 0;
        for (Map.Entry<String, Sample> earlier : baseline.cases().entrySet()) {
            String id = earlier.getKey();
            if (seen.contains(id)) {
                continue;
            }
            if (roster.contains(id)
                    || !(chosen.matcher(id).matches()
                            || chosen.matcher(StoredCase.withoutRepetition(id)).matches())) {
                leftOut++;
            } else {
                findings.add(new Finding(
                        Finding.Kind.VANISHED, id, verdict(earlier.getValue()), "–", "the run has no such case"));
            }
        }
        if (leftOut > 0) {
            findings.add(new Finding(
                    Finding.Kind.NOTE,
                    WHOLE_RUN,
                    "",
                    "",
                    "a filter or a shard left out " + Figures.count(leftOut, "case") + " of the baseline"));
        }
    }

    /** A broken criterion is an observation and never noise, unless the baseline accepts that very failure. */
    private void verdicts(String id, Repeats repeats) {
        String reason = baseline.rules().knownFailures().get(id);
        Set<String> accepted = new TreeSet<>();
        repeats.pairs().forEach(pair -> accepted.addAll(pair.before().failed()));
        boolean fresh = false;
        for (Failure failure : repeats.failures()) {
            Sample before = baseline.cases().get(failure.id());
            boolean otherCriterion = !accepted.isEmpty()
                    && !accepted.containsAll(failure.sample().failed());
            boolean unknownRepeat = before == null && !failure.id().equals(id);
            if (reason == null || otherCriterion || unknownRepeat) {
                findings.add(new Finding(
                        Finding.Kind.NEW_FAILURE,
                        failure.id(),
                        verdict(before),
                        verdict(failure.sample()),
                        failure.message(),
                        failure.impactSpeed()));
                fresh = true;
            }
        }
        if (reason != null && repeats.failures().isEmpty()) {
            findings.add(new Finding(
                    Finding.Kind.FIXED,
                    id,
                    "failed",
                    "passed",
                    "write the baseline anew to keep it so; it was known as: " + reason));
        } else if (reason != null && !fresh) {
            findings.add(
                    new Finding(Finding.Kind.KNOWN_FAILURE, id, accepted.isEmpty() ? "–" : "failed", "failed", reason));
        }
    }

    private void margins(long seed) {
        Changes changes = new Changes();
        Set<String> comparable = new HashSet<>();
        setups.forEach((file, now) -> {
            Setup before = baseline.setups().get(file);
            if (before == null || changes.comparable(file, before, now)) {
                comparable.add(file);
            }
        });
        findings.addAll(changes.findings());
        boolean reseeded = seed != baseline.seed();
        boolean unrepeated = false;
        SortedMap<String, List<List<Pair>>> noisyByFile = new TreeMap<>();
        for (Map.Entry<String, Repeats> entry : judged.entrySet()) {
            List<Pair> pairs = entry.getValue().pairs();
            if (!comparable.contains(entry.getValue().file()) || pairs.isEmpty()) {
                continue;
            }
            if (pairs.size() == 1 && reseeded) {
                unrepeated = true;
            } else if (pairs.stream().allMatch(pairs.get(0)::equals)) {
                exactly(entry.getKey(), pairs.get(0));
            } else {
                noisyByFile
                        .computeIfAbsent(entry.getValue().file(), file -> new ArrayList<>())
                        .add(pairs);
                tests.add(entry.getKey(), pairs);
            }
        }
        pools(noisyByFile);
        if (reseeded) {
            findings.add(new Finding(
                    unrepeated ? Finding.Kind.CHANGED : Finding.Kind.NOTE,
                    WHOLE_RUN,
                    Long.toString(baseline.seed()),
                    Long.toString(seed),
                    unrepeated ? "the seed; without repeats, margins cannot be told from noise" : "the seed"));
        }
    }

    /** For a case that has one seed, or comes out the same with each. */
    private void exactly(String id, Pair pair) {
        for (Margin margin : Margin.values()) {
            double before = pair.before(margin);
            double now = pair.now(margin);
            if (pair.compares(margin)) {
                PairedTests.pastTolerance(
                                id, List.of(pair), margin, baseline.rules().tolerance(margin))
                        .ifPresent(findings::add);
            } else if (pair.before().passed()
                    && pair.now().passed()
                    && Double.isNaN(before) != Double.isNaN(now)
                    && Double.isNaN(now) != (margin == Margin.IMPACT)) {
                String detail = margin == Margin.IMPACT
                        ? "a new collision, though the criteria allow it"
                        : Figures.words(margin) + " is no longer measured";
                findings.add(new Finding(
                        Finding.Kind.WORSE, id, margin.show(before), margin.show(now), detail, Double.MAX_VALUE));
            }
        }
    }

    /** A slight change that no single case can show may show in a file's cases, or in all, taken together. */
    private void pools(SortedMap<String, List<List<Pair>>> byFile) {
        byFile.forEach((file, cases) -> {
            if (cases.size() > 1) {
                tests.add(
                        "all cases of " + file,
                        cases.stream().flatMap(List::stream).toList());
            }
        });
        List<List<Pair>> all = byFile.values().stream().flatMap(List::stream).toList();
        if (byFile.size() > 1) {
            tests.add(WHOLE_RUN, all.stream().flatMap(List::stream).toList());
        }
        int fewest = all.stream().mapToInt(List::size).min().orElse(ADVISED_REPEATS);
        if (fewest < ADVISED_REPEATS) {
            findings.add(new Finding(
                    Finding.Kind.NOTE,
                    WHOLE_RUN,
                    "",
                    "",
                    "with " + fewest + " repeats, only a gross change of a single case stands out from noise; use "
                            + ADVISED_REPEATS + " or more"));
        }
    }

    private static String verdict(@Nullable Sample sample) {
        if (sample == null) {
            return "–";
        }
        return sample.passed() ? "passed" : "failed " + String.join(", ", sample.failed());
    }
}
