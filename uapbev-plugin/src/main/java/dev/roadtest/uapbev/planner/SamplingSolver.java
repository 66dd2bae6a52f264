package dev.roadtest.uapbev.planner;

import dev.roadtest.api.VehicleLimits;
import dev.roadtest.uapbev.optimiser.BestSample;
import dev.roadtest.uapbev.optimiser.CollisionMeasure;
import dev.roadtest.uapbev.optimiser.CubicSpline;
import dev.roadtest.uapbev.optimiser.FrenetPlanner;
import dev.roadtest.uapbev.optimiser.OptimisationProblem;
import dev.roadtest.uapbev.optimiser.OptimiserBackend;
import dev.roadtest.uapbev.optimiser.SearchMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * States each manoeuvre as the optimiser's problem, and reads its answer. The search has four modes: the nominal motion, the
 * manoeuvre's last plan, giving way, and full braking.
 */
public final class SamplingSolver implements MotionSolver {
    /** M/s² that a plan may use to speed up and to steer. */
    private static final double ACCELERATION = 2.3;

    private static final double LATERAL_ACCELERATION = 4;

    /** M/s by which a plan may be faster than the nominal motion ever is. */
    private static final double SPEED_SLACK = 0.5;

    /** M/s² of giving way. */
    private static final double YIELDING = 2.5;

    /**
     * What standing still costs on top of the effort of stopping, and the share of the nominal progress that may lack for free. The
     * greatest lag counts, and not the last, or a slow ego could always dawdle now and make up for it later.
     */
    private static final double STANDSTILL = 25;

    private static final double PROGRESS_SLACK = 0.005;

    /** The search cannot tell so few m/s over the next seconds from standing, and a waiting ego would creep by as much at random. */
    private static final double CREEPING = 0.15;

    private static final double SOON = 1.5;

    private static final double[] NO_CHANGE = new double[OptimisationProblem.SET_POINTS];

    private final OptimiserBackend backend;
    private final OptimisationProblem problem;
    private final FutureWriter futures;
    private final boolean barrier;
    private final long seed;
    private final BestSample solution = new BestSample();
    private Map<Integer, SolvedLane> earlier = new HashMap<>();
    private Map<Integer, SolvedLane> solved = new HashMap<>();
    private double elapsed;
    private long plans;

    /** The best plan for a lane, by its motion along the route and its offsets' set-points. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record SolvedLane(CubicSpline along, double[] setPoints, double cost) {}

    /** Without the {@code barrier}, only the collision cost keeps the ego from other traffic. */
    public SamplingSolver(OptimiserBackend backend, FutureWriter futures, boolean barrier, long seed) {
        this.backend = backend;
        this.problem = backend.problem();
        this.futures = futures;
        this.barrier = barrier;
        this.seed = seed;
    }

    @Override
    public void begin(PlanningTask task, double elapsed) {
        this.elapsed = elapsed;
        earlier = elapsed < PlanningTask.HORIZON ? solved : Map.of();
        solved = new HashMap<>();
        problem.centre(task.body().centerX());
        if (problem.measure() != CollisionMeasure.PAPER) {
            futures.write(task, problem.futures());
        }
    }

    @Override
    public FrenetPlan solve(PlanningTask task, Manoeuvre manoeuvre) {
        LeadFollowing following = barrier ? manoeuvre.following() : new LeadFollowing(task, task.end());
        LongitudinalProfile nominal = barrier ? manoeuvre.speeds() : new LongitudinalProfile(task, following);
        CubicSpline stopping = LongitudinalProfile.braking(task, task.limits().maxDeceleration())
                .spline();
        problem.nominal(0, nominal.spline());
        problem.nominal(1, manoeuvre.path().spline());
        problem.pace(manoeuvre.path().pace());
        problem.rollouts(manoeuvre.steps(), nominal::speed);
        int end = manoeuvre.steps() - 1;
        problem.progress(
                step -> (1 - PROGRESS_SLACK) * nominal.distance(step),
                STANDSTILL / Math.max(task.freeDistance(end, 1), nominal.distance(end)));
        RouteTableWriter.write(task, manoeuvre, problem.route());
        if (problem.measure() == CollisionMeasure.PAPER) {
            ObstacleRasteriser.draw(task, manoeuvre, problem);
        }
        constrain(task, manoeuvre, following, nominal.spline(), stopping);
        problem.search(seed, plans++, modes(task, manoeuvre, nominal.spline(), stopping));
        backend.optimise(solution);
        CubicSpline along = solution.motion(problem, 0);
        FrenetPlan plan = new FrenetPlan(
                task.start().speed() < CREEPING && along.position(SOON) < CREEPING * SOON ? stopping : along,
                solution.motion(problem, 1),
                manoeuvre.path(),
                solution.cost(),
                solution.mmd(),
                solution.residual());
        double[] setPoints = solution.setPoints();
        Arrays.fill(setPoints, 0, FrenetPlanner.QUARTERS, 0);
        solved.merge(
                manoeuvre.lane(),
                new SolvedLane(along, setPoints, plan.cost() + manoeuvre.cost()),
                BinaryOperator.minBy(Comparator.comparingDouble(SolvedLane::cost)));
        return plan;
    }

    @Override
    public void close() {
        backend.close();
    }

    private void constrain(
            PlanningTask task, Manoeuvre manoeuvre, LeadFollowing following, CubicSpline along, CubicSpline stopping) {
        VehicleLimits limits = task.limits();
        LateralPath path = manoeuvre.path();
        double[] furthest = new double[problem.sizes().steps() + 1];
        double squared = 0;
        for (int k = 0; k < furthest.length; k++) {
            double time = k * problem.sizes().step();
            furthest[k] = following.furthest(time);
            double forward = along.speed(time);
            double sideways = path.spline().speed(time);
            squared = Math.max(squared, forward * forward + sideways * sideways);
        }
        problem.barriers(manoeuvre.bounds().right(), manoeuvre.bounds().left(), furthest);
        // Full braking is always feasible, and so is the way from another lane.
        problem.admit(stopping, path.spline());
        double sharpest = Math.tan(Math.min(limits.maxSteering(), 1)) / Math.max(limits.wheelbase(), 0.1);
        problem.limits(
                Math.sqrt(squared) + SPEED_SLACK,
                limits.maxDeceleration(),
                Math.min(ACCELERATION, limits.maxAcceleration()),
                Math.min(LATERAL_ACCELERATION, sharpest * path.pace() * path.pace()));
    }

    private List<SearchMode> modes(PlanningTask task, Manoeuvre manoeuvre, CubicSpline nominal, CubicSpline stopping) {
        double aside = 0.3 + 0.25 * Math.abs(manoeuvre.target() - task.start().offset());
        SolvedLane last = earlier.get(manoeuvre.lane());
        SearchMode resumed = last == null
                ? new SearchMode(nominal, NO_CHANGE, spread(3, 2 * aside))
                : new SearchMode(
                        last.along().resumed(elapsed, nominal.speed(0), nominal.acceleration(0)),
                        last.setPoints(),
                        spread(0.4, aside / 2));
        return List.of(
                new SearchMode(nominal, NO_CHANGE, spread(1, aside)),
                resumed,
                new SearchMode(LongitudinalProfile.braking(task, YIELDING).spline(), NO_CHANGE, spread(2, aside)),
                new SearchMode(stopping, NO_CHANGE, spread(2, aside)));
    }

    private static double[] spread(double speed, double offset) {
        return new double[] {speed, speed, speed, speed, offset, offset, offset, offset};
    }
}
