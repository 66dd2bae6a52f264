package dev.roadtest.reports.safety;

import dev.roadtest.reports.domain.CoverageTarget;
import dev.roadtest.reports.domain.OperatingDomain;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.PlannerFlaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What a user asks the evidence to show.
 *
 * @param system what is under test, and where it is meant to drive
 * @param goal the top claim
 */
record Claims(
        String title,
        String system,
        String goal,
        List<String> assumptions,
        Optional<OperatingDomain> domain,
        List<Hazard> hazards) {
    static final String USUAL_TITLE = "Safety case";
    static final String USUAL_GOAL = "In the simulated scenarios, the planner meets every stated target";

    record Hazard(String text, List<Claim> claims) {}

    /**
     * One claim, about the cases that have all its tags.
     *
     * @param id letters, digits and hyphens
     */
    record Claim(String id, String text, List<String> tags, AcceptanceTarget target) {}

    /**
     * When a claim is accepted.
     *
     * @param minCases the fewest distinct cases that must count as evidence
     * @param maxFailures how many may fail, of those that enter no failure rate
     * @param criteria those that must have been applied, and whose failure speaks against the claim; if empty, any
     *     failure does, and collisions must have been judged
     * @param ruleMargins the least margin of each of the user's rules, by the name of its check
     * @param failureRate the most that each scenario's random draws may be shown to fail
     * @param settings what each case must have run with
     * @param maxSkipped the share of its cases that may have tested nothing
     * @param catches the flaws that an audit must show its cases to catch
     * @param covers how much of the operating domain the cases that meet the target must have driven
     */
    record AcceptanceTarget(
            int minCases,
            int maxFailures,
            List<String> criteria,
            Map<Metric, Double> atLeast,
            Map<Metric, Double> atMost,
            Map<String, Double> ruleMargins,
            OptionalDouble failureRate,
            double confidence,
            SortedMap<String, String> settings,
            double maxSkipped,
            List<PlannerFlaw> catches,
            Optional<CoverageTarget> covers) {
        static final double USUAL_CONFIDENCE = 0.95;
        static final AcceptanceTarget NO_FAILURE = new AcceptanceTarget(
                1,
                0,
                List.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                OptionalDouble.empty(),
                USUAL_CONFIDENCE,
                new TreeMap<>(),
                0,
                List.of(),
                Optional.empty());

        String words() {
            List<String> parts = new ArrayList<>();
            parts.add(
                    criteria.isEmpty()
                            ? "every criterion is met"
                            : "the criteria " + String.join(", ", criteria) + " are met");
            atLeast.forEach((metric, limit) ->
                    parts.add(TextFormats.words(metric) + " ≥ " + TextFormats.quantity(limit, metric.unit())));
            atMost.forEach((metric, limit) ->
                    parts.add(TextFormats.words(metric) + " ≤ " + TextFormats.quantity(limit, metric.unit())));
            ruleMargins.forEach(
                    (rule, limit) -> parts.add("the margin of " + rule + " ≥ " + TextFormats.number(limit)));
            parts.add("at least " + TextFormats.count(minCases, "case"));
            failureRate.ifPresent(rate -> parts.add("random draws fail at a rate of at most "
                    + FailureRate.percent(rate) + ", with " + FailureRate.percent(confidence) + " confidence"));
            String other = failureRate.isPresent() ? "other failure" : "failure";
            parts.add(maxFailures == 0 ? "no " + other : "at most " + TextFormats.count(maxFailures, other));
            if (maxSkipped > 0) {
                parts.add("at most " + FailureRate.percent(maxSkipped) + " skipped");
            }
            if (!catches.isEmpty()) {
                parts.add(catches.stream()
                        .map(PlannerFlaw::key)
                        .collect(Collectors.joining(", ", "the cases catch the flaws ", "")));
            }
            covers.ifPresent(target -> parts.add(target.words()));
            settings.forEach((key, value) -> parts.add(key + " is " + value));
            return String.join("; ", parts);
        }
    }

    /** Stands in where a user has stated none. */
    static Claims everyCasePasses() {
        Claim claim =
                new Claim("all", "Every case that was run meets its criteria", List.of(), AcceptanceTarget.NO_FAILURE);
        return new Claims(
                USUAL_TITLE,
                "No claims file was found, so this states only that every case passes",
                USUAL_GOAL,
                List.of(),
                Optional.empty(),
                List.of(new Hazard("The ego collides, or breaks another criterion", List.of(claim))));
    }
}
