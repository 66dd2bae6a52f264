package dev.roadtest.reports.safety;

import dev.roadtest.reports.domain.CoverageTarget;
import dev.roadtest.reports.domain.DomainCoverage;
import dev.roadtest.reports.domain.OperatingDomain;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.CaseInfo;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.PlannerFlaw;
import dev.roadtest.spi.Verdict;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Weighs the cases of a run, one at a time, for and against one claim. */
final class ClaimAssessor {
    /** These are left out of a result when nobody was near, which is as good as they get. */
    private static final Set<Metric> UNBOUNDED = EnumSet.of(Metric.MIN_GAP, Metric.MIN_TTC, Metric.MIN_HEADWAY);

    private static final String PROGRESS = "progress";

    private final Claims.Claim claim;
    private final Claims.AcceptanceTarget target;
    private final Set<String> counted = new HashSet<>();
    private final Set<String> folders = new HashSet<>();
    private final ReasonCounts against = new ReasonCounts();
    private final ReasonCounts gaps = new ReasonCounts();
    private final ReasonCounts skips = new ReasonCounts();
    private final ReasonCounts unaudited = new ReasonCounts();
    private final Map<PlannerFlaw, Integer> catches = new EnumMap<>(PlannerFlaw.class);
    private final AuditEvidence audit;
    private final Optional<DomainCoverage> coverage;
    private final SortedMap<String, FailureRate> rates = new TreeMap<>();
    private long cases;
    private long met;
    private long failuresOutsideRates;

    /**
     * A claim with its status.
     *
     * @param cases how many have its tags
     * @param met how many of those are sound evidence that meets the target
     * @param reasons what the status follows from
     */
    record ClaimAssessment(Claims.Claim claim, ClaimStatus status, long cases, long met, List<String> reasons) {
        String tally() {
            if (cases == 0) {
                return "no case";
            }
            return met + " of " + TextFormats.count(cases, "case") + (met == 1 ? " meets" : " meet") + " the target";
        }
    }

    ClaimAssessor(Claims.Claim claim, AuditEvidence audit) {
        this.audit = audit;
        this.claim = claim;
        target = claim.target();
        coverage = target.covers().map(CoverageTarget::newCoverage);
    }

    /** Returns whether the claim is about this case. */
    boolean add(CaseEvidence evidence, OperatingDomain.DrivenParts driven) {
        CaseInfo info = evidence.result().info();
        if (!info.tags().containsAll(claim.tags())) {
            return false;
        }
        cases++;
        folders.add(folder(info.file()));
        Optional<String> otherSetup = otherSetup(evidence.result());
        Optional<String> breach =
                otherSetup.isPresent() || evidence.skip().isPresent() ? Optional.empty() : breach(evidence.result());
        Optional<String> gap = evidence.defect()
                .or(() -> otherSetup)
                .or(() -> breach.isPresent() ? Optional.empty() : unproven(evidence.result()));
        breach.ifPresent(reason -> against.add(reason, info.id()));
        if (evidence.skip().isPresent()) {
            skips.add("skipped, as " + evidence.skip().get(), info.id());
        } else if (gap.isPresent()) {
            gaps.add(gap.get(), info.id());
        } else {
            counted.add(StoredCase.withoutRepetition(info.id()));
            if (breach.isEmpty()) {
                met++;
                coverage.ifPresent(tally -> tally.add(driven, true));
            }
            if (breach.isEmpty() && !target.catches().isEmpty()) {
                AuditEvidence.CaseAudit finding = audit.about(evidence.result());
                finding.caught().forEach(flaw -> catches.merge(flaw, 1, Integer::sum));
                finding.gap().ifPresent(reason -> unaudited.add(reason, info.id()));
            }
        }
        if (evidence.isRandomDraw() && target.failureRate().isPresent()) {
            ClaimStatus status = breach.isPresent()
                    ? ClaimStatus.REFUTED
                    : gap.isPresent() ? ClaimStatus.LACKING_EVIDENCE : ClaimStatus.SUPPORTED;
            rates.computeIfAbsent(info.file(), file -> new FailureRate()).add(info.id(), status);
        } else if (breach.isPresent()) {
            failuresOutsideRates++;
        }
        return true;
    }

    /**
     * Rules on the claim.
     *
     * @param runDefects why the run as a whole can support nothing
     * @param unreadable files that could not be expanded into cases, whose tags may be unknown for that reason
     */
    ClaimAssessment rule(List<String> runDefects, SortedSet<String> unreadable) {
        List<String> lacking = new ArrayList<>(runDefects);
        lacking.addAll(gaps.words());
        unreadable.stream()
                .filter(file -> folders.contains(folder(file)))
                .forEach(file -> lacking.add(file + ", which lies beside this claim's cases, could not be read"));
        if (cases == 0) {
            lacking.add("no case has the tags " + String.join(", ", claim.tags()));
        } else if (counted.size() < target.minCases()) {
            lacking.add("sound evidence covers " + counted.size() + " of the "
                    + TextFormats.count(target.minCases(), "case") + " needed");
        }
        List<String> reasons = new ArrayList<>(against.words());
        weighSkips(reasons, lacking);
        weighCatches(reasons, lacking);
        target.covers().ifPresent(wanted -> wanted.weigh(coverage.orElseThrow(), reasons, lacking));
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
        ClaimStatus status = refuted
                ? ClaimStatus.REFUTED
                : lacking.isEmpty() ? ClaimStatus.SUPPORTED : ClaimStatus.LACKING_EVIDENCE;
        return new ClaimAssessment(claim, status, cases, met, reasons);
    }

    private void weighSkips(List<String> reasons, List<String> lacking) {
        if (skips.count() > 0) {
            List<String> into = (double) skips.count() / cases > target.maxSkipped() ? lacking : reasons;
            into.add(skips.count() + " of " + TextFormats.count(cases, "case")
                    + " tested nothing, and max-skipped allows " + FailureRate.percent(target.maxSkipped()));
            into.addAll(skips.words());
        }
    }

    /** Only cases that meet the target count, since a catch by any other says nothing about this run's planner. */
    private void weighCatches(List<String> reasons, List<String> lacking) {
        List<PlannerFlaw> missed = target.catches().stream()
                .filter(flaw -> !catches.containsKey(flaw))
                .toList();
        if (missed.size() < target.catches().size()) {
            reasons.add(target.catches().stream()
                    .filter(catches::containsKey)
                    .map(flaw -> flaw.key() + " (" + catches.get(flaw) + ")")
                    .collect(Collectors.joining(", ", "cases that catch each flaw in the audit: ", "")));
        }
        if (!missed.isEmpty()) {
            lacking.add(missed.stream()
                    .map(PlannerFlaw::key)
                    .collect(Collectors.joining(
                            ", ",
                            "no case that meets the target is shown to catch ",
                            "; run roadtest audit on the suite")));
            lacking.addAll(unaudited.words());
        }
    }

    /**
     * An ego that hung back until the scenario ran out has failed its case, but never met the situation. That refutes
     * only a claim that names the criterion.
     */
    private Optional<String> evaded(CaseResult result) {
        boolean hungBack = result.verdict() == Verdict.FAILED
                && !target.criteria().contains(PROGRESS)
                && result.checks().stream()
                        .allMatch(check -> check.passed() || check.name().equals(PROGRESS));
        return hungBack
                ? CaseEvidence.unfired(result).map(events -> "the ego made no progress, and " + events)
                : Optional.empty();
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
                        && evaded(result).isEmpty()
                        && (target.criteria().isEmpty() || target.criteria().contains(check.name())))
                .map(check -> "the criterion " + check.name() + " failed");
        Stream<String> low = target.atLeast().entrySet().stream()
                .filter(limit -> value(result, limit.getKey()) < limit.getValue())
                .map(limit -> TextFormats.words(limit.getKey()) + " fell below the target");
        Stream<String> high = target.atMost().entrySet().stream()
                .filter(limit -> value(result, limit.getKey()) > limit.getValue())
                .map(limit -> TextFormats.words(limit.getKey()) + " rose above the target");
        Stream<String> rules = target.ruleMargins().entrySet().stream()
                .filter(limit -> margin(result, limit.getKey()) < limit.getValue())
                .map(limit -> "the margin of " + limit.getKey() + " fell below the target");
        return Stream.of(criteria, low, high, rules).flatMap(reasons -> reasons).findFirst();
    }

    /** Why a case that breaks nothing of the claim still does not show it. */
    private Optional<String> unproven(CaseResult result) {
        if (result.verdict() != Verdict.PASSED) {
            return evaded(result).or(() -> Optional.of("the case failed on another criterion"));
        }
        List<String> applied = result.checks().stream().map(Check::name).toList();
        List<String> needed = target.criteria().isEmpty() ? List.of("collision") : target.criteria();
        return Stream.concat(
                        needed.stream()
                                .filter(name -> !applied.contains(name))
                                .map(name -> "the criterion " + name + " was not applied"),
                        Stream.concat(target.atLeast().keySet().stream(), target.atMost().keySet().stream())
                                .filter(metric -> Double.isNaN(value(result, metric)))
                                .map(metric -> TextFormats.words(metric) + " was not measured"))
                .findFirst()
                .or(() -> target.ruleMargins().keySet().stream()
                        .filter(rule -> Double.isNaN(margin(result, rule)))
                        .map(rule -> rule + " gave no margin")
                        .findFirst());
    }

    private static double value(CaseResult result, Metric metric) {
        boolean unbounded = UNBOUNDED.contains(metric) && !result.metrics().isEmpty();
        return result.metrics().getOrDefault(metric, unbounded ? Double.POSITIVE_INFINITY : Double.NaN);
    }

    private static String folder(String file) {
        return file.substring(0, file.lastIndexOf('/') + 1);
    }

    private static double margin(CaseResult result, String check) {
        return result.checks().stream()
                .filter(one -> one.name().equals(check))
                .mapToDouble(Check::margin)
                .findFirst()
                .orElse(Double.NaN);
    }
}
