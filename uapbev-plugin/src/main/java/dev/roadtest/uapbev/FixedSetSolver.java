package dev.roadtest.uapbev;

import dev.roadtest.uapbev.optimiser.Backend;
import dev.roadtest.uapbev.optimiser.FrenetPlanner;
import dev.roadtest.uapbev.optimiser.Problem;
import dev.roadtest.uapbev.optimiser.Sizes;
import dev.roadtest.uapbev.optimiser.Solution;
import dev.roadtest.uapbev.optimiser.Spline;
import dev.roadtest.uapbev.optimiser.Stage;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A baseline: takes the cheapest of a fixed set of trajectories, with no projection, barrier or search. The optimiser's
 * back end rates each as a batch of one, so the collision cost is the same.
 */
final class FixedSetSolver implements Solver {
    static final Sizes SIZES = new Sizes(1, 40, 1, 0, 1, 1, 1);

    /** Steady limits on the acceleration, in m/s², from none to full braking. */
    private static final double[] LIMITS = {99, 0.5, 0, -0.5, -1, -1.5, -2, -3, -4, -6, -99};
    /** For each metre by which a trajectory passes the route's end. */
    private static final double OVERRUN_WEIGHT = 100;

    private final Backend backend;
    private final Problem problem;
    private final double lookAhead;
    private final Solution solution = new Solution();

    /** It heeds what is occupied up to {@code lookAhead} seconds from now. */
    FixedSetSolver(Backend backend, double lookAhead) {
        this.backend = backend;
        this.problem = backend.problem();
        this.lookAhead = lookAhead;
        double[] none = new double[Problem.SET_POINTS];
        double[] unbounded = new double[SIZES.steps() + 1];
        Arrays.fill(unbounded, Problem.UNBOUNDED);
        problem.search(0, 0, List.of(none), none);
        problem.limits(Problem.UNBOUNDED, Problem.UNBOUNDED, Problem.UNBOUNDED, Problem.UNBOUNDED);
        problem.barriers(-Problem.UNBOUNDED, Problem.UNBOUNDED, unbounded);
    }

    @Override
    public Plan solve(Task task) {
        Forecast.draw(task, problem, lookAhead);
        backend.load();
        backend.run(Stage.DISTANCES, 0);
        Spline free = SpeedProfile.of(task, LIMITS[0], 0);
        LateralPath centre = LateralPath.of(task.start(), task.offset());
        problem.pace(centre.pace());
        Plan best = null;
        for (double limit : LIMITS) {
            double feasible = Math.max(limit, -task.limits().maxDeceleration());
            Spline along = SpeedProfile.of(task, feasible, -feasible);
            double overrun = task.start().s()
                    + along.position(Task.HORIZON)
                    + task.body().front()
                    + 1
                    - task.end();
            for (double offset : new double[] {
                task.offset(), task.bounds().right(), task.bounds().left()
            }) {
                Spline across = LateralPath.of(task.start(), offset).spline();
                double cost = FrenetPlanner.effort(0, free, along)
                        + FrenetPlanner.effort(1, centre.spline(), across)
                        + OVERRUN_WEIGHT * Math.max(0, overrun);
                if (best == null || cost < best.cost()) {
                    Plan plan = rate(task, along, across, centre.pace(), cost);
                    best = best == null || plan.cost() < best.cost() ? plan : best;
                }
            }
        }
        return Objects.requireNonNull(best);
    }

    @Override
    public void close() {
        backend.close();
    }

    private Plan rate(Task task, Spline along, Spline across, double pace, double effort) {
        problem.nominal(0, along);
        problem.nominal(1, across);
        backend.load();
        Stage.REPEATED.forEach(stage -> backend.run(stage, 0));
        backend.fetch(solution);
        return new Plan(
                task.start().follow(along, across, pace),
                effort + solution.cost(),
                solution.mmd(),
                0,
                solution.clearance());
    }
}
