package dev.roadtest.reports.gate;

import dev.roadtest.reports.store.MarkedFiles;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.Summary;
import dev.roadtest.reports.text.Figures;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.spi.Verdict;
import dev.roadtest.spi.Yaml;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** An accepted run, reduced to what a gate compares, together with the gate's rules. Made to be committed. */
public final class Baseline {
    static final double USUAL_FALSE_ALARM_RATE = 0.01;

    private final String version;
    private final long seed;
    private final Rules rules;
    private final SortedMap<String, Setup> setups;
    private final SortedMap<String, Sample> cases;

    /**
     * The parts that people edit.
     *
     * @param knownFailures reasons by id, without a repeat's number
     */
    record Rules(
            double falseAlarmRate, Map<Margin, Margin.Tolerance> tolerances, SortedMap<String, String> knownFailures) {
        static Rules usual() {
            return new Rules(USUAL_FALSE_ALARM_RATE, Map.of(), new TreeMap<>());
        }

        Margin.Tolerance tolerance(Margin margin) {
            return tolerances.getOrDefault(margin, margin.usualTolerance());
        }
    }

    Baseline(String version, long seed, Rules rules, SortedMap<String, Setup> setups, SortedMap<String, Sample> cases) {
        this.version = version;
        this.seed = seed;
        this.rules = rules;
        this.setups = setups;
        this.cases = cases;
    }

    /** Reads a file, or throws an {@link InputException} that names the line. */
    public static Baseline read(Path file) {
        return BaselineFormat.parse(Yaml.read(file));
    }

    /**
     * Writes a run's baseline. If the file is one already, its tolerances and reasons are kept.
     *
     * @param reason why the failures that have no reason yet are accepted; by default each one's own message
     * @throws InputException if the run is incomplete, a shard, or has cases that were not judged
     */
    public static Baseline write(Summary summary, Path file, Optional<String> reason) {
        Rules earlier = MarkedFiles.has(file, BaselineFormat.MARK) ? read(file).rules : Rules.usual();
        Baseline baseline = of(summary, earlier, reason);
        MarkedFiles.write(file, BaselineFormat.MARK, BaselineFormat.print(baseline));
        return baseline;
    }

    private static Baseline of(Summary summary, Rules earlier, Optional<String> reason) {
        summary.requireComplete("a baseline");
        SourcePosition folder = SourcePosition.of(summary.folder());
        if (summary.run().isPart()) {
            throw new InputException(folder, "this run holds only a part of its suite; merge the shards first");
        }
        SortedMap<String, String> known = new TreeMap<>();
        SortedMap<String, Setup> setups = new TreeMap<>();
        SortedMap<String, Sample> cases = new TreeMap<>();
        summary.forEach(stored -> {
            CaseResult result = stored.result();
            String message = result.message().lines().findFirst().orElse(Figures.words(result.verdict()));
            if (result.verdict() == Verdict.FAILED) {
                known.computeIfAbsent(
                        StoredCase.withoutRepetition(stored.id()),
                        id -> earlier.knownFailures().getOrDefault(id, reason.orElse(message)));
            } else if (result.verdict() != Verdict.PASSED) {
                throw new InputException(
                        folder, "a baseline takes only judged cases, but " + stored.id() + " was not: " + message);
            }
            setups.computeIfAbsent(result.info().file(), file -> Setup.empty()).add(result);
            cases.put(stored.id(), Sample.of(stored));
        });
        Rules rules = new Rules(earlier.falseAlarmRate(), earlier.tolerances(), known);
        return new Baseline(summary.run().version(), summary.run().seed(), rules, setups, cases);
    }

    /** The reason for each case that is known to fail, and for each of its repeats. */
    public Map<String, String> knownFailuresById() {
        Map<String, String> byId = new HashMap<>(rules.knownFailures());
        for (String id : cases.keySet()) {
            Optional.ofNullable(rules.knownFailures().get(StoredCase.withoutRepetition(id)))
                    .ifPresent(reason -> byId.put(id, reason));
        }
        return byId;
    }

    /** Such as {@code 52 cases, 1 known failure}. */
    public String describe() {
        return Figures.count(cases.size(), "case") + ", "
                + Figures.count(rules.knownFailures().size(), "known failure");
    }

    String version() {
        return version;
    }

    long seed() {
        return seed;
    }

    Rules rules() {
        return rules;
    }

    /** By scenario or distribution file. */
    SortedMap<String, Setup> setups() {
        return setups;
    }

    SortedMap<String, Sample> cases() {
        return cases;
    }
}
