package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A small problem that gives every stage work: a narrow bend, with one car that stands on its edge and one that may cross. */
public final class BendScene {
    private static final double RADIUS = 60;

    private BendScene() {}

    public static OptimisationProblem problem(OptimiserSizes sizes, CollisionMeasure measure, long seed) {
        OptimisationProblem problem = new OptimisationProblem(sizes, new FrenetGrid(1, 1, 80, 20, 0.5, 10), measure);
        double[] errors = new double[sizes.errorSamples()];
        Arrays.setAll(errors, i -> 2.0 * i / errors.length - 1);
        problem.vehicle(1, 4, 2, new double[][] {errors});
        problem.risk(200, 0.1);
        CubicSpline steady = new CubicSpline(0, 8, 0, new double[CubicSpline.SPANS]);
        problem.nominal(0, steady);
        problem.nominal(1, FrenetPlanner.towards(0.5, 0, 0, 0));
        problem.pace(8);
        problem.limits(9, 6, 2, 2);
        problem.barriers(
                -1, 1, DoubleStream.generate(() -> 38).limit(sizes.steps() + 1).toArray());
        problem.rollouts(RolloutClock.STEPS - 3, step -> 20 - 0.2 * step);
        problem.progress(step -> 9 * RolloutClock.time(step), 0.3);
        problem.clear(0, -5);
        problem.occupy(0, 10, 15, 2, 4);
        road(problem.route());
        futures(problem.futures());
        double[] spread = {1, 1, 1, 1, 1, 1, 1, 1};
        double[] braking =
                DoubleStream.generate(() -> -1.5).limit(CubicSpline.SPANS).toArray();
        problem.search(
                seed,
                0,
                List.of(
                        new SearchMode(steady, new double[OptimisationProblem.SET_POINTS], spread),
                        new SearchMode(
                                new CubicSpline(0, 8, 0, braking), new double[OptimisationProblem.SET_POINTS], spread),
                        new SearchMode(steady, spread, spread)));
        return problem;
    }

    private static void road(RouteTable route) {
        route.span(-0.5, 1);
        for (int row = 0; row < RouteTable.ROWS; row++) {
            double heading = (row - 0.5) / RADIUS;
            double[] columns = {
                RADIUS * Math.sin(heading),
                RADIUS * (1 - Math.cos(heading)),
                Math.cos(heading),
                Math.sin(heading),
                -0.002 * row,
                -0.002,
                -0.6,
                0.4,
                -0.5,
                0.5
            };
            for (int column = 0; column < columns.length; column++) {
                route.set(row, column, columns[column]);
            }
        }
    }

    private static void futures(FutureSet futures) {
        futures.begin(1, Recourse.NONE, 0);
        for (int k = 0; k < RolloutClock.STEPS; k++) {
            futures.box(12, 3.6, 0.98, 0.2, 0, 0, 4.5, 1.8);
        }
        futures.endObstacle();
        for (int i = 0; i < Rollouts.RECOURSES.length; i++) {
            double speed = 7 - 2 * i;
            futures.begin(0.02 + 0.1 * i, Rollouts.RECOURSES[i], 0.2);
            for (int k = 0; k < RolloutClock.STEPS - 8 * i; k++) {
                futures.box(24, speed * RolloutClock.time(k) - 8, 0, 1, 0, speed, 4, 2);
            }
        }
        futures.endObstacle();
    }
}
