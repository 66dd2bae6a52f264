package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VectorKernelsTest {
    /** The plain loops visit each row. With samples close together, one row at the very edge decides whether a span is passed over. */
    @Test
    void passingOverRowsChangesNoResult() {
        Random random = new Random(22);
        int moved = 0;
        for (int trial = 0; trial < 300; trial++) {
            OptimiserSizes sizes = new OptimiserSizes(16, 20 * (1 + random.nextInt(5)), 1, 3, 1, 1, 1);
            OptimisationProblem problem = ReferenceWorkload.problem(sizes, 0);
            CubicSpline along = spline(random, random.nextBoolean() ? 0 : 5000, 1 + 12 * random.nextDouble());
            CubicSpline across = spline(random, random.nextGaussian(), 0.3 * random.nextGaussian());
            problem.nominal(0, along);
            problem.nominal(1, across);
            problem.limits(edge(random, t -> Math.hypot(along.speed(t), across.speed(t))), 9, 9, 9);
            double[] furthest = new double[sizes.steps() + 1];
            Arrays.fill(furthest, edge(random, along::position));
            problem.barriers(-edge(random, t -> -across.position(t)), edge(random, across::position), furthest);

            SampleBatch plain = batch(problem, trial);
            SampleBatch vector = batch(problem, trial);
            new ScalarKernels(problem).project(plain, 0, 16);
            new VectorKernels(problem).project(vector, 0, 16);

            assertThat(vector.coefficients).as("trial %d", trial).isDeepEqualTo(plain.coefficients);
            assertThat(vector.residuals).as("trial %d", trial).isEqualTo(plain.residuals);
            moved += Arrays.deepEquals(plain.coefficients, batch(problem, trial).coefficients) ? 0 : 1;
        }
        assertThat(moved).isBetween(100, 290);
    }

    private static CubicSpline spline(Random random, double position, double speed) {
        return new CubicSpline(
                position,
                speed,
                0.5 * random.nextGaussian(),
                random.doubles(SPANS, -1.5, 1.5).toArray());
    }

    /** A bound just under, just over or well over a quantity's greatest value. */
    private static double edge(Random random, DoubleUnaryOperator quantity) {
        double greatest = IntStream.rangeClosed(0, 100)
                .mapToDouble(k -> quantity.applyAsDouble(k / 20.0))
                .max()
                .orElseThrow();
        return greatest + new double[] {-0.01, 0, 0.01, 5}[random.nextInt(4)];
    }

    private static SampleBatch batch(OptimisationProblem problem, long seed) {
        Random random = new Random(seed);
        SampleBatch batch = new SampleBatch(problem.sizes);
        for (int i = 0; i < 2 * SPANS; i++) {
            for (int sample = 0; sample < 16; sample++) {
                batch.coefficients[i][sample] = problem.nominal[i] + (float) (1e-4 * random.nextGaussian());
            }
        }
        return batch;
    }
}
