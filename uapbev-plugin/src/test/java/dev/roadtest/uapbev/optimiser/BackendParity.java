package dev.roadtest.uapbev.optimiser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Compares two back ends on the same problem, after every stage of every iteration. */
public final class BackendParity {
    private BackendParity() {}

    /** Each number may differ by the tolerance times its size, or times 1 if it is smaller. Gives the worst such share. */
    public static double check(OptimiserBackend expected, OptimiserBackend actual, double tolerance) {
        expected.load();
        actual.load();
        double worst = expected.problem().measure() == CollisionMeasure.PAPER
                ? compare(expected, actual, OptimiserStage.DISTANCES, 0, tolerance)
                : 0;
        for (int iteration = 0; iteration < expected.problem().sizes().iterations(); iteration++) {
            for (OptimiserStage stage : expected.problem().stages()) {
                worst = Math.max(worst, compare(expected, actual, stage, iteration, tolerance));
            }
        }
        return Math.max(worst, close("the solution", solution(expected), solution(actual), tolerance));
    }

    private static double compare(
            OptimiserBackend expected, OptimiserBackend actual, OptimiserStage stage, int iteration, double tolerance) {
        expected.run(stage, iteration);
        actual.run(stage, iteration);
        return close(
                stage + " of iteration " + iteration,
                doubles(expected.inspect(stage)),
                doubles(actual.inspect(stage)),
                tolerance);
    }

    private static double close(String what, double[] expected, double[] actual, double tolerance) {
        assertThat(actual.length).as(what).isPositive().isEqualTo(expected.length);
        double worst = 0;
        for (int i = 0; i < expected.length; i++) {
            worst = Math.max(worst, Math.abs(actual[i] - expected[i]) / Math.max(1, Math.abs(expected[i])));
            if (!(worst <= tolerance)) {
                throw new AssertionError(what + ": number " + i + " is " + actual[i] + ", not " + expected[i]);
            }
        }
        return worst;
    }

    private static double[] solution(OptimiserBackend backend) {
        BestSample best = new BestSample();
        backend.fetch(best);
        DoubleStream figures = DoubleStream.of(
                best.cost(),
                best.mmd(),
                best.residual(),
                best.clearance(),
                best.motion(backend.problem(), 0).position(CubicSpline.HORIZON),
                best.motion(backend.problem(), 1).position(CubicSpline.HORIZON));
        return DoubleStream.concat(figures, Arrays.stream(best.setPoints())).toArray();
    }

    private static double[] doubles(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }
}
