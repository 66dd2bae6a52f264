package dev.roadtest.uapbev.calibration;

import dev.roadtest.uapbev.perception.Perception;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Fits {@link MotionErrors} to measured ones. Cases may add theirs side by side, in any order. */
final class MotionErrorFit {
    private static final int QUANTILES = 200;
    private static final int ROUNDS = 4;

    /** A factor with fewer errors than this stays 1. */
    private static final int FEWEST = 50;

    private final List<MotionError> measured = new ArrayList<>();

    /** In metres, with the classes of its track. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record MotionError(int step, double along, double across, boolean[] classes) {}

    synchronized void add(MotionError error) {
        measured.add(error);
    }

    /** Scales and factors are matched to the mean size in turn. */
    synchronized MotionErrors fit() {
        measured.sort(Comparator.comparingDouble(MotionError::along).thenComparingDouble(MotionError::across));
        List<Double> factors = new ArrayList<>(Collections.nCopies(MotionErrors.FACTORS, 1.0));
        List<Double> along = new ArrayList<>(Collections.nCopies(Perception.FRAMES, 1.0));
        List<Double> across = new ArrayList<>(along);
        MotionErrors model = new MotionErrors(along, across, factors, List.of());
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < Perception.FRAMES; i++) {
                int step = i;
                rescale(
                        along,
                        step,
                        measured.stream().filter(one -> one.step() == step).mapToDouble(one -> sizes(model, one)[0]));
                rescale(
                        across,
                        step,
                        measured.stream().filter(one -> one.step() == step).mapToDouble(one -> sizes(model, one)[1]));
            }
            for (int i = 0; i < MotionErrors.FACTORS; i++) {
                int factor = i;
                rescale(
                        factors,
                        factor,
                        measured.stream()
                                .filter(one -> one.classes()[factor])
                                .flatMapToDouble(one -> Arrays.stream(sizes(model, one))));
            }
        }
        double[] sizes = measured.stream()
                .flatMapToDouble(one -> Arrays.stream(sizes(model, one)))
                .sorted()
                .toArray();
        return new MotionErrors(
                rounded(along),
                rounded(across),
                rounded(factors),
                DistanceErrors.quantiles(sizes.length == 0 ? new double[1] : sizes, QUANTILES));
    }

    private static double[] sizes(MotionErrors model, MotionError error) {
        double factor = model.factor(error.classes());
        return new double[] {
            error.along() / (factor * model.along().get(error.step())),
            error.across() / (factor * model.across().get(error.step()))
        };
    }

    private static void rescale(List<Double> values, int index, DoubleStream sizes) {
        DoubleSummaryStatistics found = sizes.summaryStatistics();
        if (found.getCount() >= FEWEST) {
            values.set(index, Math.max(0.001, values.get(index) * found.getAverage()));
        }
    }

    private static List<Double> rounded(List<Double> values) {
        return values.stream().map(DistanceErrors::rounded).toList();
    }
}
