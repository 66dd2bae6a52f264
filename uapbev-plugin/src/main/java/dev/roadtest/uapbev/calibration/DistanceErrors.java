package dev.roadtest.uapbev.calibration;

import dev.roadtest.spi.InputException;
import dev.roadtest.uapbev.perception.Perception;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Measured distance errors in metres, by prediction step. Cases may add theirs side by side, in any order. */
public final class DistanceErrors {
    private static final int QUANTILES = 50;

    /** Fewer errors than this at a step say nothing about its tails. */
    private static final int FEWEST = 4 * QUANTILES;

    private final MotionErrorFit motion = new MotionErrorFit();
    private final List<List<Double>> steps = Stream.<List<Double>>generate(ArrayList::new)
            .limit(Perception.FRAMES)
            .toList();

    /**
     * One step's errors, in metres.
     *
     * @param lookAhead s
     */
    public record StepStatistics(double lookAhead, long count, double mean, double deviation) {}

    synchronized void add(int step, double error) {
        steps.get(step).add(error);
    }

    /** Their empirical distribution, for the perception of that identity. */
    Calibration fit(String perception) {
        return new Calibration(
                perception,
                IntStream.range(0, steps.size())
                        .mapToObj(this::sorted)
                        .map(errors -> quantiles(errors, QUANTILES))
                        .toList(),
                motion.fit());
    }

    /** Evenly spaced ones of sorted values, as they are stored. */
    static List<Double> quantiles(double[] sorted, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> rounded(sorted[(int) ((i + 0.5) / count * sorted.length)]))
                .toList();
    }

    static double rounded(double value) {
        return Math.round(1000 * value) / 1000.0;
    }

    MotionErrorFit motion() {
        return motion;
    }

    public StepStatistics spread(int step) {
        DescriptiveStatistics errors = new DescriptiveStatistics(sorted(step));
        return new StepStatistics(
                step * Perception.FRAME_INTERVAL, errors.getN(), errors.getMean(), errors.getStandardDeviation());
    }

    /** The share of a step's errors that a calibration's 90 % interval holds. */
    public double heldBy(Calibration calibration, int step) {
        double[] errors = sorted(step);
        return (double) Arrays.stream(errors)
                        .filter(calibration.interval(step)::holds)
                        .count()
                / errors.length;
    }

    private synchronized double[] sorted(int step) {
        if (steps.get(step).size() < FEWEST) {
            throw new InputException("only " + steps.get(step).size() + " errors were measured for step " + step
                    + ", but " + FEWEST + " are needed; use more scenarios");
        }
        return steps.get(step).stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
    }
}
