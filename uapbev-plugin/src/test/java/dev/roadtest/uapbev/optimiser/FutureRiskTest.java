package dev.roadtest.uapbev.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A car of 4 x 2 m, whose reference point is its middle, drives along x at a steady speed. */
class FutureRiskTest {
    private static final double[] NO_CHANGE = new double[OptimisationProblem.SET_POINTS];

    @Test
    void theMmdEqualsTheDoubleSumOverItsKernel() {
        double[] weights = {0.5, 0.1, 0.02, 0.38};
        double[] intrusions = {0.05, 0.7, 2.5, 0};
        double squared = 1;
        for (int i = 0; i < 4; i++) {
            squared -= 2 * weights[i];
            for (int j = 0; j < 4; j++) {
                squared += weights[i] * weights[j] * Math.pow(1 + intrusions[i] * intrusions[j], 3);
            }
        }

        assertThat(risk(CollisionMeasure.MMD, weights, intrusions)).isCloseTo(Math.sqrt(squared), within(1e-5));
    }

    @Test
    void aRareDeepIntrusionOutweighsACertainGrazeOfTheSameMean() {
        assertThat(risk(CollisionMeasure.MMD, new double[] {0.02}, new double[] {1.5}))
                .isGreaterThan(2 * risk(CollisionMeasure.MMD, new double[] {1}, new double[] {0.03}));
    }

    @Test
    void theCvarIsTheMeanOfTheWorstTenth() {
        assertThat(risk(CollisionMeasure.CVAR, new double[] {0.5, 0.05, 0.02}, new double[] {0.1, 1, 3}))
                .isCloseTo((0.02 * 3 + 0.05 * 1 + 0.03 * 0.1) / 0.1, within(1e-5));
        assertThat(risk(CollisionMeasure.CVAR, new double[] {0.02}, new double[] {3}))
                .isCloseTo(0.6, within(1e-5));
    }

    @Test
    void anIntrusionIsTheSquaredDepthInsideTheSafeDistance() {
        OptimisationProblem problem = scene(0, 0);
        moving(problem, Recourse.NONE, 0, 2.2, 0, 0, 0);

        assertThat(intrusion(problem))
                .isCloseTo(
                        Math.pow(IntrusionKernels.SAFE - 0.2, 2) * IntrusionKernels.TOUCH * RolloutClock.discount(0),
                        within(1e-6));
    }

    @Test
    void noFastObjectSlipsBetweenTwoSteps() {
        for (double y = 60; y < 75; y += 1.5) {
            OptimisationProblem problem = scene(0, 0);
            moving(problem, Recourse.NONE, 0, y, Math.PI / 2, 0, -60);

            assertThat(intrusion(problem)).isGreaterThan(1);
        }
    }

    /** From 12 m/s it needs 9 m to react, and 10.6 m to brake by 85 % of 8 m/s². */
    @Test
    void aFutureThatBrakingStillAvoidsCostsNothing() {
        ToDoubleBiFunction<Recourse, Double> atGap = (recourse, gap) -> {
            OptimisationProblem problem = scene(12, 0);
            moving(problem, recourse, 4 + gap, 0, 0, 0, 0);
            return intrusion(problem);
        };

        assertThat(atGap.applyAsDouble(Recourse.NONE, 21.0)).isGreaterThan(1);
        assertThat(atGap.applyAsDouble(Recourse.BRAKE_SOON, 21.0)).isZero();
        assertThat(atGap.applyAsDouble(Recourse.BRAKE_SOON, 17.0))
                .isPositive()
                .isLessThan(atGap.applyAsDouble(Recourse.BRAKE_SOON, 10.0));
        assertThat(atGap.applyAsDouble(Recourse.BRAKE_LATER, 21.0)).isGreaterThan(1);
    }

    @Test
    void leavingTheRoadCostsByTheMetre() {
        BestSample best = new BestSample();
        try (OptimiserBackend backend = new CpuBackend(scene(10, 1.25), false, 1)) {
            backend.optimise(best);
        }

        assertThat(best.cost()).isCloseTo(0.25 * Rollouts.ROAD_WEIGHT, within(1e-3));
    }

    /** It is 2 m behind for the first second, and ahead ever after. */
    @Test
    void aLagCostsAlsoIfItIsMadeUpForLater() {
        OptimisationProblem problem = scene(10, 0);
        problem.progress(step -> 10 * RolloutClock.time(step) + (RolloutClock.time(step) <= 1 ? 2 : -5), 3);
        BestSample best = new BestSample();
        try (OptimiserBackend backend = new CpuBackend(problem, false, 1)) {
            backend.optimise(best);
        }

        assertThat(best.cost()).isCloseTo(2 * 3, within(1e-3));
    }

    @Property(seed = "1", tries = 60)
    void theBoundsOfABatchHideNoIntrusion(@ForAll long seed) {
        Random random = new Random(seed);
        OptimisationProblem problem =
                BendScene.problem(OptimiserSizes.of(16, 20, 1, 1).forModes(), CollisionMeasure.MMD, seed);
        problem.futures().clear();
        moving(
                problem,
                Recourse.NONE,
                random.nextDouble(-10, 50),
                random.nextDouble(-10, 20),
                random.nextDouble(7),
                random.nextDouble(-9, 9),
                random.nextDouble(-5, 5));
        SampleBatch batch = new SampleBatch(problem.sizes());

        for (int place = 0; place < batch.rated; place++) {
            batch.feasible[place] = place;
            for (float[] coefficient : batch.coefficients) {
                coefficient[place] = random.nextFloat(-1, 1);
            }
        }
        new Rollouts(problem).run(batch, 0, batch.rated);
        PoseBounds bounds = new PoseBounds(problem);
        bounds.take(batch, new ScalarIntrusions(problem));

        for (int k = 0; k < problem.rolloutSteps(); k++) {
            int box = FutureSet.HEADER + k * FutureSet.BOX;
            if (bounds.isClear(0, k, box)) {
                assertThat(new ScalarIntrusions(problem)
                                .raise(
                                        batch,
                                        Rollouts.row(0, k) * batch.places,
                                        box,
                                        RolloutClock.interval(k) / 2,
                                        1,
                                        new float[batch.places]))
                        .isFalse();
            }
        }
    }

    private static double risk(CollisionMeasure measure, double[] weights, double[] intrusions) {
        OptimisationProblem problem =
                new OptimisationProblem(new OptimiserSizes(1, 20, 1, 0, 1, 1, 1), FrenetGrid.NONE, measure);
        problem.risk(1, 0.1);
        SampleBatch batch = new SampleBatch(problem.sizes());
        for (int i = 0; i < weights.length; i++) {
            problem.futures().begin(weights[i], Recourse.NONE, 0);
            batch.intrusions[i][0] = (float) intrusions[i];
            batch.intruded[i] = true;
        }
        problem.futures().endObstacle();
        new ScalarRisk(problem).rate(batch);
        return batch.mmds[0];
    }

    /** On a road that lets it stray by 1 m. */
    private static OptimisationProblem scene(double speed, double offset) {
        OptimisationProblem problem = new OptimisationProblem(
                new OptimiserSizes(1, 20, 1, 0, 1, 1, 1), FrenetGrid.NONE, CollisionMeasure.MMD);
        CubicSpline steady = new CubicSpline(0, speed, 0, new double[CubicSpline.SPANS]);
        problem.vehicle(0, 4, 2, new double[][] {{0}});
        problem.nominal(0, steady);
        problem.nominal(1, new CubicSpline(offset, 0, 0, new double[CubicSpline.SPANS]));
        problem.limits(99, 8, 9, 9);
        problem.barriers(-9, 9, DoubleStream.generate(() -> 999).limit(21).toArray());
        problem.search(0, 0, List.of(new SearchMode(steady, NO_CHANGE, NO_CHANGE)));
        for (int row = 0; row < RouteTable.ROWS; row++) {
            double[] columns = {row, 0, 1, 0, 0, 0, -1, 1, -1, 1};
            for (int column = 0; column < columns.length; column++) {
                problem.route().set(row, column, columns[column]);
            }
        }
        return problem;
    }

    private static void moving(
            OptimisationProblem problem,
            Recourse recourse,
            double x,
            double y,
            double heading,
            double velocityX,
            double velocityY) {
        problem.futures().begin(1, recourse, 0);
        for (int k = 0; k < RolloutClock.STEPS; k++) {
            double time = RolloutClock.time(k);
            problem.futures()
                    .box(
                            x + velocityX * time,
                            y + velocityY * time,
                            Math.cos(heading),
                            Math.sin(heading),
                            velocityX,
                            velocityY,
                            4,
                            2);
        }
        problem.futures().endObstacle();
    }

    private static double intrusion(OptimisationProblem problem) {
        try (OptimiserBackend backend = new CpuBackend(problem, false, 1)) {
            backend.optimise(new BestSample());
            return backend.inspect(OptimiserStage.INTRUSIONS)[0];
        }
    }
}
