package dev.roadtest.uapbev.calibration;

import dev.roadtest.uapbev.perception.Perception;
import dev.roadtest.uapbev.tracking.TrackHistory;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far an obstacle's box ends up from the best of its predicted futures. An error is its step's scale along or across the
 * obstacle, times the factors of its track, times a draw from one shape.
 *
 * @param along for each prediction step, metres
 * @param factors for a range under 15 m, under 40 m and beyond, for a track that is under 1 s old, and for one that is not seen now
 * @param shape evenly spaced quantiles of the size that is left
 */
public record MotionErrors(List<Double> along, List<Double> across, List<Double> factors, List<Double> shape) {
    static final int FACTORS = 5;

    /** For a calibration that knows only distances. Their errors stand for those along an obstacle, and the present's for those across it. */
    static MotionErrors ofDistances(List<List<Double>> steps) {
        List<Double> along = steps.stream()
                .map(step -> Math.sqrt(step.stream()
                        .mapToDouble(error -> error * error)
                        .average()
                        .orElseThrow()))
                .toList();
        List<Double> shape = IntStream.range(0, steps.size())
                .boxed()
                .flatMap(step ->
                        steps.get(step).stream().map(error -> Math.abs(error) / Math.max(along.get(step), 1e-9)))
                .sorted()
                .toList();
        return new MotionErrors(
                along, Collections.nCopies(steps.size(), along.get(0)), Collections.nCopies(FACTORS, 1.0), shape);
    }

    /** Which factors apply to a track at some metres. */
    static boolean[] classes(double range, TrackHistory history) {
        return new boolean[] {
            range < 15, range >= 15 && range < 40, range >= 40, history.seenFor() < 1, history.unseenFor() > 0.01
        };
    }

    /** The product of the factors of a track at some metres. */
    public double factor(double range, TrackHistory history) {
        return factor(classes(range, history));
    }

    double factor(boolean[] classes) {
        double product = 1;
        for (int i = 0; i < FACTORS; i++) {
            product *= classes[i] ? factors.get(i) : 1;
        }
        return product;
    }

    /** Metres, some seconds from now. Past the last step it stays, as the ego will have planned again. */
    public double along(double time) {
        return between(along, time);
    }

    public double across(double time) {
        return between(across, time);
    }

    private static double between(List<Double> metres, double time) {
        double steps = Math.min(time / Perception.FRAME_INTERVAL, metres.size() - 1);
        int before = (int) steps;
        return metres.get(before) + (steps - before) * (metres.get((int) Math.ceil(steps)) - metres.get(before));
    }
}
