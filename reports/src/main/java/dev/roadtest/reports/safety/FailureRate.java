package dev.roadtest.reports.safety;

import dev.roadtest.reports.statistics.Binomial;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.text.TextFormats;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One scenario's independent random draws, with Clopper and Pearson's exact one-sided bounds on the share that fail.
 * A draw that was repeated counts once, and as failed if any repeat failed.
 *
 * <p>A sample of combinations takes none twice, which only makes the bounds more cautious. A skipped draw counts as
 * failed in the upper bound and as passed in the lower: the planner's driving can decide which draws are skipped, so
 * leaving them out would bias both.
 */
final class FailureRate {
    private final Map<String, ClaimStatus> draws = new HashMap<>();

    static String percent(double share) {
        return TextFormats.number(share * 100) + " %";
    }

    /** Takes what one repeat of a draw says. */
    void add(String id, ClaimStatus status) {
        draws.merge(StoredCase.withoutRepetition(id), status, (a, b) -> ClaimStatus.ofAll(Stream.of(a, b)));
    }

    /** Counts a draw without evidence as a failure. */
    double upper(double confidence) {
        return Binomial.upperBound(draws.size() - count(ClaimStatus.SUPPORTED), draws.size(), confidence);
    }

    double lower(double confidence) {
        return Binomial.lowerBound(count(ClaimStatus.REFUTED), draws.size(), confidence);
    }

    String words(double confidence) {
        int unknown = count(ClaimStatus.LACKING_EVIDENCE);
        return count(ClaimStatus.REFUTED) + " of " + TextFormats.count(draws.size(), "random draw") + " failed"
                + (unknown > 0 ? ", and " + unknown + " without evidence count as failed" : "")
                + "; the rate is at most " + percent(upper(confidence)) + " with " + percent(confidence)
                + " confidence";
    }

    private int count(ClaimStatus status) {
        return (int) draws.values().stream().filter(status::equals).count();
    }
}
