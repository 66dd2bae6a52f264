package dev.roadtest.reports.diff;

import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is kept of each case of the earlier run while the later one is read. */
final class EarlierCase {
    private static final List<Metric> OF_THE_DRIVE = Stream.of(Metric.values())
            .filter(metric -> metric != Metric.MAX_PLANNING_TIME && metric != Metric.MEAN_PLANNING_TIME)
            .toList();

    private final Verdict verdict;
    private final double[] figures;

    EarlierCase(CaseResult result) {
        verdict = result.verdict();
        figures = OF_THE_DRIVE.stream()
                .mapToDouble(metric -> result.metrics().getOrDefault(metric, Double.NaN))
                .toArray();
    }

    Verdict verdict() {
        return verdict;
    }

    /** NaN if it has none. */
    double figure(Metric metric) {
        return figures[OF_THE_DRIVE.indexOf(metric)];
    }

    /**
     * Whether the figures that both have are equal to the last bit. The distance and the mean jerk sum up every tick, so
     * this tells a changed drive without reading the traces.
     */
    boolean drivesLike(CaseResult now) {
        return IntStream.range(0, figures.length)
                .allMatch(i -> Double.isNaN(figures[i])
                        || now.metrics().getOrDefault(OF_THE_DRIVE.get(i), figures[i]) == figures[i]);
    }
}
