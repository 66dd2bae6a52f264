package dev.roadtest.reports.cause;

import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import java.util.Comparator;
import java.util.function.BinaryOperator;

/**
 * The cases of one cause.
 *
 * @param mildest the one that came nearest to passing, which is often the easiest to understand
 */
public record CauseGroup(CaseCause cause, long count, StoredCase mildest, StoredCase worst) {
    private static final Comparator<StoredCase> MILDEST_FIRST = Comparator.comparingDouble(StoredCase::impactSpeed)
            .thenComparingDouble(stored -> shortfall(stored.result()))
            .thenComparingDouble(stored -> stored.result().metrics().getOrDefault(Metric.DURATION, 0.0))
            .thenComparing(StoredCase::id);

    /** Whether its cases are failures, which have a size; errors and skipped cases have none. */
    public boolean isFailure() {
        return mildest.verdict() == Verdict.FAILED;
    }

    /** By how much a case missed the limit of the criterion that it broke; 0 if that has none. */
    public static double shortfall(CaseResult result) {
        return CaseCause.decisive(result)
                .map(check -> -check.margin())
                .filter(Double::isFinite)
                .orElse(0.0);
    }

    CauseGroup plus(CauseGroup other) {
        return new CauseGroup(
                cause,
                count + other.count,
                BinaryOperator.minBy(MILDEST_FIRST).apply(mildest, other.mildest),
                BinaryOperator.maxBy(MILDEST_FIRST).apply(worst, other.worst));
    }
}
