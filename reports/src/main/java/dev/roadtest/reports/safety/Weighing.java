package dev.roadtest.reports.safety;

import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.text.Figures;
import dev.roadtest.spi.CaseInfo;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Weighs the cases of a run, one at a time, for and against one claim. */
final class Weighing {
    /** These are left out of a result when nobody was near, which is as good as they get. */
    private static final Set<Metric> UNBOUNDED = EnumSet.of(Metric.MIN_GAP, Metric.MIN_TTC, Metric.MIN_HEADWAY);

    private final Claims.Claim claim;
    private final Claims.Target target;
    private final Set<String> counted = new HashSet<>();
    private final Set<String> folders = new HashSet<>();
    private final SortedMap<String, Reason> against = new TreeMap<>();
    private final SortedMap<String, Reason> gaps = new TreeMap<>();
    private final SortedMap<String, FailureRate> rates = new TreeMap<>();
    private long cases;
    private long met;
    private long failuresOutsideRates;

    /** How many cases a reason holds for, and the first of them. */
    private record Reason(long count, String example) {}

    /**
     * A claim with its status.
     *
     * @param cases how many have its tags
     * @param met how many of those are sound evidence that meets the target
     * @param reasons what the status follows from
     */
    record Ruling(Claims.Claim claim, Status status, long cases, long met, List<String> reasons) {
        String tally() {
            if (cases == 0) {
                return "no case";
            }
            return met + " of " + Figures.count(cases, "case") + (met == 1 ? " meets" : " meet") + " the target";
        }
    }

    Weighing(Claims.Claim claim) {
        this.claim = claim;
        target = claim.target();
    }

    /** Returns whether the claim is about this case. */
    boolean add(Exhibit exhibit) {
        CaseInfo info = exhibit.result().info();
        if (!info.tags().containsAll(claim.tags())) {
            return false;
        }
        cases++;
        folders.add(folder(info.file()));
        Optional<String> otherSetup = otherSetup(exhibit.result());
        Optional<String> breach = otherSetup.isPresent() ? Optional.empty() : breach(exhibit.result());
        Optional<String> gap = exhibit.flaw()
                .or(() -> otherSetup)
                .or(() -> breach.isPresent() ? Optional.empty() : unproven(exhibit.result()));
        breach.ifPresent(reason -> note(against, reason, info.id()));
        gap.ifPresent(reason -> note(gaps, reason, info.id()));
        if (gap.isEmpty()) {
            counted.add(StoredCase.withoutRepetition(info.id()));
            met += breach.isEmpty() ? 1 : 0;
        }
        if (exhibit.isRandomDraw() && target.failureRate().isPresent()) {
            Status status =
                    breach.isPresent() ? Status.REFUTED : gap.isPresent() ? Status.LACKING_EVIDENCE : Status.SUPPORTED;
            rates.computeIfAbsent(info.file(), file -> new FailureRate()).add(info.id(), status);
        } else if (breach.isPresent()) {
            failuresOutsideRates++;
        }
        return true;
    }

    /**
     * Rules on the claim.
     *
     * @param runFlaws why the run as a whole can support nothing
     * @param unreadable files that could not be expanded into cases, whose tags may be unknown for that reason
     */
    Ruling rule(List<String> runFlaws, SortedSet<String> unreadable) {
        List<String> lacking = new ArrayList<>(runFlaws);
        lacking.addAll(words(gaps));
        unreadable.stream()
                .filter(file -> folders.contains(folder(file)))
                .forEach(file -> lacking.add(file + ", which lies beside this claim's cases, could not be read"));
        if (cases == 0) {
            lacking.add("no case has the tags " + String.join(", ", claim.tags()));
        } else if (counted.size() < target.minCases()) {
            lacking.add("sound evidence covers " + counted.size() + " of the "
                    + Figures.count(target.minCases(), "case") + " needed");
        }
        List<String> reasons = new ArrayList<>(words(against));
        boolean refuted = failuresOutsideRates > target.maxFailures();
        if (target.failureRate().isPresent()) {
            double most = target.failureRate().getAsDouble();
            if (rates.isEmpty()) {
                lacking.add("no case is an independent random draw, so no failure rate can be bounded");
            }
            for (Map.Entry<String, FailureRate> rate : rates.entrySet()) {
                String words = rate.getKey() + ": " + rate.getValue().words(target.confidence());
                double lower = rate.getValue().lower(target.confidence());
                if (lower > most) {
                    refuted = true;
                    reasons.add(words + ", and at least " + FailureRate.percent(lower) + " with the same confidence");
                } else if (rate.getValue().upper(target.confidence()) > most) {
                    lacking.add(words + "; more draws are needed");
                } else {
                    reasons.add(words);
                }
            }
        }
        reasons.addAll(lacking);
        Status status = refuted ? Status.REFUTED : lacking.isEmpty() ? Status.SUPPORTED : Status.LACKING_EVIDENCE;
        return new Ruling(claim, status, cases, met, reasons);
    }

    private Optional<String> otherSetup(CaseResult result) {
        return target.settings().entrySet().stream()
                .filter(wanted -> !wanted.getValue().equals(result.settings().get(wanted.getKey())))
                .map(wanted -> wanted.getKey() + " was " + result.settings().getOrDefault(wanted.getKey(), "unset")
                        + ", not " + wanted.getValue())
                .findFirst();
    }

    /** What speaks against the claim. That stands even if the trace is gone, so that deleting it helps no claim. */
    private Optional<String> breach(CaseResult result) {
        Stream<String> criteria = result.checks().stream()
                .filter(check -> !check.passed()
                        && (target.criteria().isEmpty() || target.criteria().contains(check.name())))
                .map(check -> "the criterion " + check.name() + " failed");
        Stream<String> low = target.atLeast().entrySet().stream()
                .filter(limit -> value(result, limit.getKey()) < limit.getValue())
                .map(limit -> Figures.words(limit.getKey()) + " fell below the target");
        Stream<String> high = target.atMost().entrySet().stream()
                .filter(limit -> value(result, limit.getKey()) > limit.getValue())
                .map(limit -> Figures.words(limit.getKey()) + " rose above the target");
        return Stream.of(criteria, low, high).flatMap(reasons -> reasons).findFirst();
    }

    /** Why a case that breaks nothing of the claim still does not show it. */
    private Optional<String> unproven(CaseResult result) {
        if (result.verdict() != Verdict.PASSED) {
            return Optional.of("the case failed on another criterion");
        }
        List<String> applied = result.checks().stream().map(Check::name).toList();
        List<String> needed = target.criteria().isEmpty() ? List.of("collision") : target.criteria();
        return Stream.concat(
                        needed.stream()
                                .filter(name -> !applied.contains(name))
                                .map(name -> "the criterion " + name + " was not applied"),
                        Stream.concat(target.atLeast().keySet().stream(), target.atMost().keySet().stream())
                                .filter(metric -> Double.isNaN(value(result, metric)))
                                .map(metric -> Figures.words(metric) + " was not measured"))
                .findFirst();
    }

    private static double value(CaseResult result, Metric metric) {
        boolean unbounded = UNBOUNDED.contains(metric) && !result.metrics().isEmpty();
        return result.metrics().getOrDefault(metric, unbounded ? Double.POSITIVE_INFINITY : Double.NaN);
    }

    private static void note(Map<String, Reason> reasons, String reason, String id) {
        reasons.merge(reason, new Reason(1, id), (first, next) -> new Reason(first.count() + 1, first.example()));
    }

    private static List<String> words(Map<String, Reason> reasons) {
        return reasons.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue().example()
                        + (entry.getValue().count() > 1
                                ? " and " + (entry.getValue().count() - 1) + " more"
                                : ""))
                .toList();
    }

    private static String folder(String file) {
        return file.substring(0, file.lastIndexOf('/') + 1);
    }
}
