package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;
import java.util.List;

/**
 * The reference workload's scene: the ego at 9 m/s, a lead that stands 22 m ahead, and a car in each of the next lanes.
 * The nominal motion drives on into the lead, so that the projection and the collision cost have work to do.
 */
public final class ReferenceWorkload {
    /** Five grids of 200 x 200 cells, as in the paper. */
    public static final FrenetGrid GRID = new FrenetGrid(5, 0.5, 200, 200, 0.2, 24);

    private ReferenceWorkload() {}

    /** The sizes of the authors' bi-level optimiser, but for the number of samples, of which it has 1000. */
    public static OptimiserSizes sizes(int samples) {
        return new OptimiserSizes(samples, 100, 5, 20, 100, 40, 100);
    }

    public static OptimisationProblem problem(OptimiserSizes sizes, long seed) {
        OptimisationProblem problem = new OptimisationProblem(sizes, GRID);
        problem.vehicle(1.4, 5, 2, errors(sizes.errorSamples()));
        CubicSpline steady = new CubicSpline(0, 9, 0, new double[CubicSpline.SPANS]);
        problem.nominal(0, steady);
        problem.nominal(1, FrenetPlanner.towards(0, 0.3, 0.2, 0));
        problem.pace(3);
        problem.limits(10, 6, 2, 2);
        double[] furthest = new double[sizes.steps() + 1];
        Arrays.fill(furthest, 20);
        problem.barriers(-0.75, 0.75, furthest);
        problem.clear(-8, -20);
        for (int frame = 0; frame < GRID.frames(); frame++) {
            problem.occupy(frame, 26, 30.4, -0.8, 1);
            problem.occupy(frame, 2 + 3 * frame, 6.4 + 3 * frame, 2.6 - 0.2 * frame, 4.4 - 0.2 * frame);
            problem.occupy(frame, 18 - frame, 22.4 - frame, -4.4, -2.6);
        }
        problem.search(
                seed, 0, List.of(new SearchMode(steady, new double[OptimisationProblem.SET_POINTS], new double[] {
                    3, 3, 3, 3, 0.5, 0.5, 0.5, 0.5
                })));
        return problem;
    }

    public static OptimiserBackend oneThread(OptimisationProblem problem, boolean vector) {
        return new CpuBackend(problem, vector, 1);
    }

    /** Turns the scene into the other extreme: a crawl, no feasible sample, and cells in the grid's corners. */
    public static void corner(OptimisationProblem problem) {
        problem.nominal(0, new CubicSpline(0, 2, -1, new double[CubicSpline.SPANS]));
        problem.nominal(1, FrenetPlanner.towards(3, 0, 1, 1));
        problem.limits(1.5, 1, 0.5, 0.5);
        problem.barriers(-0.2, 0.2, new double[problem.sizes.steps() + 1]);
        problem.clear(0, -1);
        problem.occupy(1, 0, 0.2, -1, 0);
        problem.occupy(2, 12.6, 12.8, -1, 5);
        problem.occupy(GRID.frames() - 1, 4, 99, 1, 99);
    }

    /** Quantiles of a Laplace distribution that widens with the prediction step. */
    private static double[][] errors(int count) {
        double[][] errors = new double[GRID.frames()][count];
        for (int frame = 0; frame < errors.length; frame++) {
            for (int i = 0; i < count; i++) {
                double centred = (2.0 * i + 1) / count - 1;
                errors[frame][i] = -Math.signum(centred) * Math.log1p(-Math.abs(centred)) * (0.2 + 0.12 * frame);
            }
        }
        return errors;
    }
}
