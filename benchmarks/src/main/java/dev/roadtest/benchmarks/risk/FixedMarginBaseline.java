package dev.roadtest.benchmarks.risk;

import dev.roadtest.benchmarks.risk.RunOutcomes.TradeOff;
import dev.roadtest.reports.statistics.Estimate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The fewest collisions that fixed margins reach at each progress, and other runs' collisions relative to that. */
final class FixedMarginBaseline {
    private static final int RESAMPLES = 2000;

    private final List<RunOutcomes> margins;

    FixedMarginBaseline(List<RunOutcomes> margins) {
        this.margins = margins;
    }

    /** Whether the run's progress lies between those of two margins. Nothing is extrapolated. */
    boolean covers(RunOutcomes run) {
        double progress = run.tradeOff().progress();
        return margins.stream().anyMatch(margin -> margin.tradeOff().progress() <= progress)
                && margins.stream().anyMatch(margin -> margin.tradeOff().progress() >= progress);
    }

    /** The share of cases with a collision. */
    double collisionsAt(double progress) {
        return least(margins.stream().map(RunOutcomes::tradeOff).toList(), progress);
    }

    /**
     * The collisions of the runs that it covers, over its own at their progress. The interval is the bootstrap's by
     * percentiles; each resample takes the same cases for all runs, and finds progress and baseline anew.
     */
    Estimate relativeCollisions(List<RunOutcomes> runs) {
        List<RunOutcomes> covered = runs.stream().filter(this::covers).toList();
        if (covered.isEmpty()) {
            return Estimate.UNKNOWN;
        }
        int cases = covered.get(0).collisions().size();
        SplittableRandom random = new SplittableRandom(0);
        double[] ratios = IntStream.range(0, RESAMPLES)
                .mapToDouble(i -> ratio(covered, random.ints(cases, 0, cases).toArray()))
                .sorted()
                .toArray();
        int tail = RESAMPLES / 40;
        return new Estimate(
                ratio(covered, IntStream.range(0, cases).toArray()), ratios[tail], ratios[RESAMPLES - 1 - tail]);
    }

    private double ratio(List<RunOutcomes> runs, int[] cases) {
        List<TradeOff> points =
                margins.stream().map(margin -> margin.tradeOff(cases)).toList();
        double own = 0;
        double baseline = 0;
        for (RunOutcomes run : runs) {
            TradeOff point = run.tradeOff(cases);
            own += point.collisions();
            baseline += least(points, point.progress());
        }
        return own == baseline ? 1 : own / baseline;
    }

    /**
     * The best of each margin that makes at least this progress, and of the line between any two margins, which is what
     * drawing lots between them would give. A resample may lie beyond the fastest margin, and is then held against that.
     */
    private static double least(List<TradeOff> points, double wanted) {
        double progress = Math.min(
                wanted, points.stream().mapToDouble(TradeOff::progress).max().orElseThrow());
        double least = Double.POSITIVE_INFINITY;
        for (TradeOff fast : points) {
            if (fast.progress() >= progress) {
                least = Math.min(least, fast.collisions());
                for (TradeOff slow : points) {
                    if (slow.progress() < progress) {
                        double share = (progress - slow.progress()) / (fast.progress() - slow.progress());
                        least = Math.min(least, slow.collisions() + share * (fast.collisions() - slow.collisions()));
                    }
                }
            }
        }
        return least;
    }
}
