package dev.roadtest.uapbev.planner;

import dev.roadtest.uapbev.calibration.Calibration;
import dev.roadtest.uapbev.calibration.MotionErrors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** What the collision cost takes perception's errors to be. */
public enum UncertaintyModel {
    /** As they were measured: the paper's method. */
    EMPIRICAL,
    /** Normal, with the measured mean and variance. */
    GAUSSIAN,
    /** None: the prediction is taken for the truth. */
    NONE;

    /** For each prediction step, evenly spaced quantiles of the true distance less the predicted one and a margin, in metres. */
    public double[][] errors(Calibration calibration, double margin) {
        return calibration.errors().stream()
                .map(step ->
                        shape(step.stream().mapToDouble(Double::doubleValue).toArray()))
                .map(step -> Arrays.stream(step).map(error -> error - margin).toArray())
                .toArray(double[][]::new);
    }

    /** Evenly likely errors of a track towards the ego, in units of their scale. Half of all errors are away from it, and count as 0. */
    double[] growths(MotionErrors measured) {
        double[] sizes =
                measured.shape().stream().mapToDouble(Double::doubleValue).toArray();
        double[] signed = DoubleStream.concat(Arrays.stream(sizes).map(size -> -size), Arrays.stream(sizes))
                .toArray();
        return Arrays.stream(shape(signed)).map(error -> Math.max(0, error)).toArray();
    }

    private double[] shape(double[] measured) {
        return switch (this) {
            case EMPIRICAL -> measured;
            case GAUSSIAN -> {
                double mean = StatUtils.mean(measured);
                double deviation = Math.sqrt(StatUtils.populationVariance(measured));
                NormalDistribution normal = new NormalDistribution();
                yield IntStream.range(0, measured.length)
                        .mapToDouble(i ->
                                mean + deviation * normal.inverseCumulativeProbability((i + 0.5) / measured.length))
                        .toArray();
            }
            case NONE -> new double[] {0};
        };
    }
}
