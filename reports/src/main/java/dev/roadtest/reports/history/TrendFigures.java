package dev.roadtest.reports.history;

import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;

/** Sums up the score and the margins of judged cases. */
final class TrendFigures {
    static final String SCORE = Metric.SCORE.key();

    /** The margins of the user's rules come after these. */
    static final List<Metric> METRICS = List.of(Metric.SCORE, Metric.MIN_GAP, Metric.MIN_TTC, Metric.MAX_JERK);

    /** Seconds beyond which nobody is near. TTC has no bound, and a few huge values would rule its mean. */
    private static final double FAR_TTC = 10;

    private final SortedMap<String, DoubleSummaryStatistics> values = new TreeMap<>();

    void add(CaseResult result) {
        if (result.verdict() != Verdict.PASSED && result.verdict() != Verdict.FAILED) {
            return;
        }
        for (Metric metric : METRICS) {
            double value = result.metrics().getOrDefault(metric, Double.NaN);
            add(metric.key(), metric == Metric.MIN_TTC ? Math.min(value, FAR_TTC) : value);
        }
        result.checks().stream()
                .filter(check -> check.name().startsWith(Check.USER_PREFIX))
                .forEach(check -> add(check.name(), check.margin()));
    }

    SortedMap<String, Double> worst() {
        return each(TrendFigures::worstOf);
    }

    SortedMap<String, Double> mean() {
        return each((key, all) -> all.getAverage());
    }

    /** The mean score, and the worst of each margin. */
    SortedMap<String, Double> headline() {
        return each((key, all) -> key.equals(SCORE) ? all.getAverage() : worstOf(key, all));
    }

    /** 1 if more is better, else -1. */
    static int better(String key) {
        return key.equals(Metric.MAX_JERK.key()) ? -1 : 1;
    }

    /** Such as {@code min gap (m)}. */
    static String title(String key) {
        return METRICS.stream()
                .filter(metric -> metric.key().equals(key))
                .findFirst()
                .map(metric -> TextFormats.words(metric)
                        + (metric.unit().isEmpty() ? "" : " (" + TextFormats.unit(metric.unit()) + ")"))
                .orElse("margin of " + key);
    }

    private static double worstOf(String key, DoubleSummaryStatistics all) {
        return better(key) > 0 ? all.getMin() : all.getMax();
    }

    private void add(String key, double value) {
        if (Double.isFinite(value)) {
            values.computeIfAbsent(key, unused -> new DoubleSummaryStatistics()).accept(value);
        }
    }

    private SortedMap<String, Double> each(ToDoubleBiFunction<String, DoubleSummaryStatistics> figure) {
        SortedMap<String, Double> figures = new TreeMap<>();
        values.forEach((key, all) -> figures.put(key, Math.round(figure.applyAsDouble(key, all) * 1000) / 1000.0));
        return figures;
    }
}
