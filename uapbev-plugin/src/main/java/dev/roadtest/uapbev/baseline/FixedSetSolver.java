package dev.roadtest.uapbev.baseline;

import dev.roadtest.uapbev.optimiser.BestSample;
import dev.roadtest.uapbev.optimiser.CubicSpline;
import dev.roadtest.uapbev.optimiser.FrenetPlanner;
import dev.roadtest.uapbev.optimiser.OptimisationProblem;
import dev.roadtest.uapbev.optimiser.OptimiserBackend;
import dev.roadtest.uapbev.optimiser.OptimiserSizes;
import dev.roadtest.uapbev.optimiser.RolloutClock;
import dev.roadtest.uapbev.optimiser.SearchMode;
import dev.roadtest.uapbev.planner.FrenetPlan;
import dev.roadtest.uapbev.planner.FutureWriter;
import dev.roadtest.uapbev.planner.LateralPath;
import dev.roadtest.uapbev.planner.LongitudinalProfile;
import dev.roadtest.uapbev.planner.Manoeuvre;
import dev.roadtest.uapbev.planner.MotionSolver;
import dev.roadtest.uapbev.planner.PlanningTask;
import dev.roadtest.uapbev.planner.RouteTableWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A baseline: takes the cheapest of a fixed set of trajectories, with no projection, barrier or search. The optimiser's
 * back end rates each as a batch of one, so the collision cost is the same.
 */
public final class FixedSetSolver implements MotionSolver {
    public static final OptimiserSizes SIZES = new OptimiserSizes(1, 40, 1, 0, 1, 1, 1);

    /** Steady limits on the acceleration, in m/s², from none to full braking. */
    private static final double[] LIMITS = {99, 0.5, 0, -0.5, -1, -1.5, -2, -3, -4, -6, -99};

    private static final double[] NO_CHANGE = new double[OptimisationProblem.SET_POINTS];

    /** Metres to either side of a manoeuvre's offset. */
    private static final double NUDGE = 0.5;

    /** For each metre by which a trajectory passes the route's end. */
    private static final double OVERRUN_WEIGHT = 100;

    private final OptimiserBackend backend;
    private final OptimisationProblem problem;
    private final FutureWriter futures;
    private final int steps;
    private final BestSample solution = new BestSample();

    /** It heeds what is occupied up to {@code lookAhead} seconds from now. */
    public FixedSetSolver(OptimiserBackend backend, FutureWriter futures, double lookAhead) {
        this.backend = backend;
        this.problem = backend.problem();
        this.futures = futures;
        steps = (int) RolloutClock.stepsUntil(lookAhead);
        double[] unbounded = new double[SIZES.steps() + 1];
        Arrays.fill(unbounded, OptimisationProblem.UNBOUNDED);

        problem.limits(
                OptimisationProblem.UNBOUNDED,
                OptimisationProblem.UNBOUNDED,
                OptimisationProblem.UNBOUNDED,
                OptimisationProblem.UNBOUNDED);
        problem.barriers(-OptimisationProblem.UNBOUNDED, OptimisationProblem.UNBOUNDED, unbounded);
    }

    @Override
    public void begin(PlanningTask task, double elapsed) {
        problem.centre(task.body().centerX());
        futures.write(task, problem.futures());
    }

    @Override
    public FrenetPlan solve(PlanningTask task, Manoeuvre manoeuvre) {
        LateralPath path = manoeuvre.path();
        RouteTableWriter.write(task, manoeuvre, problem.route());
        problem.pace(path.pace());
        problem.rollouts(steps, step -> 0);
        CubicSpline free = LongitudinalProfile.braking(task, -LIMITS[0]).spline();
        FrenetPlan best = null;
        for (double limit : LIMITS) {
            CubicSpline along = LongitudinalProfile.braking(task, -limit).spline();
            double overrun = task.front() + along.position(PlanningTask.HORIZON) + 1 - task.end();
            for (double nudge : new double[] {0, -NUDGE, NUDGE}) {
                CubicSpline across = nudge == 0
                        ? path.spline()
                        : LateralPath.of(task.start(), manoeuvre.target() + nudge, false)
                                .spline();
                double cost = FrenetPlanner.effort(0, free, along)
                        + FrenetPlanner.effort(1, path.spline(), across)
                        + OVERRUN_WEIGHT * Math.max(0, overrun);
                if (best == null || cost < best.cost()) {
                    FrenetPlan plan = rate(along, across, path, cost);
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

    private FrenetPlan rate(CubicSpline along, CubicSpline across, LateralPath path, double effort) {
        problem.nominal(0, along);
        problem.nominal(1, across);
        problem.search(0, 0, List.of(new SearchMode(along, NO_CHANGE, NO_CHANGE)));
        backend.optimise(solution);
        return new FrenetPlan(along, across, path, effort + solution.cost(), solution.mmd(), 0);
    }
}
