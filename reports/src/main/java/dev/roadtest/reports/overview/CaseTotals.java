package dev.roadtest.reports.overview;

import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.Map;

/** The counts and the mean scores of some cases. Not thread-safe. */
final class CaseTotals {
    /** The score, its gates and its parts, as the page calls them. */
    static final Map<Metric, String> SCORES = new EnumMap<>(Map.of(
            Metric.SCORE, "Score",
            Metric.SCORE_COLLISIONS, "No collision at fault",
            Metric.SCORE_DRIVABLE_AREA, "Drivable area",
            Metric.SCORE_DIRECTION, "Driving direction",
            Metric.SCORE_MAKING_PROGRESS, "Making progress",
            Metric.SCORE_PROGRESS, "Progress",
            Metric.SCORE_TTC, "Time to collision",
            Metric.SCORE_SPEED_LIMIT, "Speed limit",
            Metric.SCORE_COMFORT, "Comfort"));

    private final Map<CaseStatus, Long> counts = new EnumMap<>(CaseStatus.class);
    private final Map<Metric, DoubleSummaryStatistics> scores = new EnumMap<>(Metric.class);

    /** Only a case that was judged counts for the scores. */
    void add(CaseResult result, CaseStatus status) {
        counts.merge(status, 1L, Long::sum);
        if (result.verdict() == Verdict.PASSED || result.verdict() == Verdict.FAILED) {
            for (Metric metric : SCORES.keySet()) {
                double value = result.metrics().getOrDefault(metric, Double.NaN);
                if (Double.isFinite(value)) {
                    scores.computeIfAbsent(metric, key -> new DoubleSummaryStatistics())
                            .accept(value);
                }
            }
        }
    }

    /** Of the statuses that any case has. */
    Map<CaseStatus, Long> counts() {
        return counts;
    }

    long of(CaseStatus status) {
        return counts.getOrDefault(status, 0L);
    }

    long all() {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    /** NaN if no case has it. */
    double mean(Metric metric) {
        DoubleSummaryStatistics values = scores.get(metric);
        return values == null ? Double.NaN : values.getAverage();
    }
}
