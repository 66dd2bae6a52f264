package dev.roadtest.uapbev.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** A car of 5 x 2 m, whose front is 3.9 m ahead of its reference point, drives at a steady speed. */
class CollisionCostTest {
    private static final FrenetGrid GRID = new FrenetGrid(21, 0.25, 400, 80, 0.2, 24);

    @Test
    void theFastMmdEqualsTheDoubleSum() {
        Random random = new Random(1);
        float[] f = new float[100];
        for (int i = 0; i < f.length; i++) {
            f[i] = Math.max(0, random.nextFloat(-2, 3));
        }
        double expected = 1;
        for (float a : f) {
            expected -= 2 * Math.exp(-0.1 * a * a) / f.length;
            for (float b : f) {
                expected += Math.exp(-0.1 * (a - b) * (a - b)) / (f.length * f.length);
            }
        }

        assertThat((double) new MmdCollisionCost(scene(0)).squared(f)).isCloseTo(expected, within(1e-6));
    }

    @Test
    void aCrashAtOneInstantCosts() {
        OptimisationProblem problem = scene(8);
        problem.occupy(1, 2, 4, -1, 1);

        assertThat(rate(problem).mmd()).isGreaterThan(0.1);
    }

    @Test
    void aCertainIntrusionOfHalfAMetreOutweighsAnyComfort() {
        OptimisationProblem problem = scene(0);
        always(problem, -5, 10, 1.1, 3);

        BestSample touching = rate(problem);

        assertThat(touching.mmd())
                .isCloseTo(2 - 2 * Math.exp(-0.1 * Math.pow(0.5 - touching.clearance(), 2)), within(1e-4));
        assertThat(touching.cost()).isGreaterThan(50);
    }

    @Test
    void theBodyIsARowOfDiscsSoItPassesInTheNextLaneButItsNoseHits() {
        OptimisationProblem beside = scene(8);
        always(beside, 10, 15, 2.6, 4.4);
        OptimisationProblem ahead = scene(0);
        always(ahead, 3.8, 8, -1, 1);

        assertThat(rate(beside).clearance()).isCloseTo(1.6, within(0.15));
        assertThat(rate(beside).mmd()).isZero();
        assertThat(rate(ahead).clearance()).isNegative();
    }

    @Test
    void prefersTheLaterAndTheSofterImpact() {
        assertThat(crash(10, 2).mmd()).isLessThan(crash(10, 1).mmd());
        assertThat(crash(5, 3).cost()).isLessThan(crash(10, 3).cost() - 10);
    }

    @Test
    void interpolatesBetweenFrames() {
        OptimisationProblem problem = new OptimisationProblem(
                new OptimiserSizes(1, 20, 1, 0, 1, 1, 1), new FrenetGrid(2, 10, 400, 80, 0.2, 24));
        place(problem, 0, new double[] {0});
        problem.occupy(0, -5, 10, 4, 5);
        problem.occupy(1, -5, 10, 2, 5);

        assertThat(rate(problem).clearance()).isCloseTo(3 - OptimisationProblem.radius(2), within(0.01));
    }

    @Test
    void aRareLargeErrorCostsWhereTheMeanErrorWouldNot() {
        OptimisationProblem problem = new OptimisationProblem(new OptimiserSizes(1, 20, 1, 0, 1, 1, 4), GRID);
        place(problem, 0, new double[] {-1.5, 0.5, 0.5, 0.5});
        always(problem, -5, 10, 2.4, 4);

        assertThat(rate(problem).mmd()).isGreaterThan(1e-3);
    }

    private static BestSample crash(double speed, double time) {
        OptimisationProblem problem = scene(speed);
        always(problem, 3.9 + speed * time, 70, -3, 3);
        return rate(problem);
    }

    private static OptimisationProblem scene(double speed) {
        OptimisationProblem problem = new OptimisationProblem(new OptimiserSizes(1, 40, 1, 0, 1, 1, 1), GRID);
        place(problem, speed, new double[] {0});
        return problem;
    }

    private static void place(OptimisationProblem problem, double speed, double[] errors) {
        problem.vehicle(1.4, 5, 2, new double[][] {errors});
        CubicSpline steady = new CubicSpline(0, speed, 0, new double[CubicSpline.SPANS]);
        problem.nominal(0, steady);
        problem.limits(99, 9, 9, 9);
        problem.barriers(-1, 1, DoubleStream.generate(() -> 999).limit(41).toArray());
        problem.search(
                0,
                0,
                List.of(new SearchMode(
                        steady,
                        new double[OptimisationProblem.SET_POINTS],
                        new double[OptimisationProblem.SET_POINTS])));
        problem.clear(-8, -8);
    }

    private static void always(OptimisationProblem problem, double rear, double front, double right, double left) {
        for (int frame = 0; frame < GRID.frames(); frame++) {
            problem.occupy(frame, rear, front, right, left);
        }
    }

    private static BestSample rate(OptimisationProblem problem) {
        BestSample solution = new BestSample();
        try (OptimiserBackend backend = new CpuBackend(problem, false, 1)) {
            backend.optimise(solution);
        }
        return solution;
    }
}
