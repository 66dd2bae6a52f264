package dev.roadtest.uapbev;

import dev.roadtest.uapbev.calibration.Calibration;
import dev.roadtest.uapbev.optimiser.Axis;
import dev.roadtest.uapbev.optimiser.Backend;
import dev.roadtest.uapbev.optimiser.Basis;
import dev.roadtest.uapbev.optimiser.Optimiser;
import dev.roadtest.uapbev.traffic.Obstacle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Plans with the paper's optimiser. Its splines can neither brake at once nor steer at a crawl, so those tasks, and any
 * for which it finds nothing feasible, go to the set-point search.
 */
final class SamplingSolver implements Solver {
    private static final Basis BASIS = new Basis(10, Task.STEPS, Task.STEP);
    /** Constraints hold at every so many steps. */
    private static final int STRIDE = 5;

    private static final int POINTS = Task.STEPS / STRIDE;
    /** The paper's gamma for both barriers. */
    private static final double GAMMA = 0.9;
    /** M/s. */
    private static final double CRAWL = 4;
    /** M/s² of braking that the barrier may need before the task is an emergency. */
    private static final double URGENT = 2;

    private static final double ACCELERATION = 1.8;
    private static final double DECELERATION = 4;
    private static final double LATERAL_ACCELERATION = 2;
    private static final double FEASIBLE = 0.5;
    private static final double RISK_WEIGHT = 2000;
    private static final double[] SPREAD = {1, 1, 1, 1, 0.15, 0.15, 0.15, 0.15};

    private final Risk risk;
    private final Solver reflex;
    private final Axis along;
    private final Axis across;
    private final Optimiser optimiser;
    private final DoubleConsumer optimised;
    private double @Nullable [] last;

    /** Tells {@code optimised} 1 for each plan of the optimiser, and 0 for each other. */
    SamplingSolver(Calibration calibration, Backend backend, long seed, DoubleConsumer optimised) {
        this.optimised = optimised;
        risk = new Risk(calibration);
        reflex = new SetPointSearch(calibration);
        along = new Axis(
                backend,
                BASIS,
                Optimiser.SAMPLES,
                k -> Basis.mix(1, BASIS.row(1, k), 1.2, BASIS.row(2, k)),
                constraints());
        across = new Axis(
                backend,
                BASIS,
                Optimiser.SAMPLES,
                k -> Basis.mix(1, Basis.mix(1, BASIS.row(0, k), 1.4, BASIS.row(1, k)), 0.6, BASIS.row(2, k)),
                constraints());
        optimiser = new Optimiser(along, across, seed);
    }

    /** For each point: speed, acceleration, and the discrete-time barrier on position. */
    private static List<double[]> constraints() {
        List<double[]> rows = new ArrayList<>();
        for (int k = STRIDE; k <= Task.STEPS; k += STRIDE) {
            rows.add(BASIS.row(1, k));
            rows.add(BASIS.row(2, k));
            rows.add(Basis.mix(1, BASIS.row(0, k), GAMMA - 1, BASIS.row(0, k - STRIDE)));
        }
        return rows;
    }

    @Override
    public Plan solve(Task task) {
        Barrier barrier = new Barrier(task, new LateralPath(task.start(), task.offset(), task.limits()));
        boolean calm = task.start().speed() > CRAWL
                && barrier.safe() > -URGENT
                && task.start().acceleration() > -DECELERATION;
        Plan plan = calm ? optimise(task, barrier) : null;
        optimised.accept(plan == null ? 0 : 1);
        if (plan == null) {
            last = null;
            return reflex.solve(task);
        }
        return plan;
    }

    private @Nullable Plan optimise(Task task, Barrier barrier) {
        constrain(task, barrier);
        List<Obstacle> threats = task.threats();
        List<double[]> seeds = new ArrayList<>();
        if (last != null) {
            seeds.add(last);
        }
        double now = task.start().speed();
        for (double speed : new double[] {task.speed(), now, now - 1.5, now - 3, now / 2, 0}) {
            double offset = task.offset();
            seeds.add(new double[] {speed, speed, speed, speed, offset, offset, offset, offset});
        }
        Optimiser.Best best = optimiser.optimise(
                seeds, SPREAD, sample -> effort(task, barrier, sample) + RISK_WEIGHT * mmd(task, threats, sample));
        if (best.residual() > FEASIBLE) {
            return null;
        }
        last = best.setPoints().stream().mapToDouble(Double::doubleValue).toArray();
        return new Plan(states(task, best.sample()), best.cost(), mmd(task, threats, best.sample()), best.residual());
    }

    private void constrain(Task task, Barrier barrier) {
        State start = task.start();
        double sideways = start.slope() * start.speed();
        along.start(0, start.speed(), start.acceleration());
        across.start(
                start.offset(),
                sideways,
                start.bend() * start.speed() * start.speed() + start.slope() * start.acceleration());
        // On the way to another lane, the bounds take in where the ego is and where it is drifting.
        double right = Math.min(task.bounds().right(), start.offset() + Math.min(0, sideways));
        double left = Math.max(task.bounds().left(), start.offset() + Math.max(0, sideways));
        for (int i = 0; i < POINTS; i++) {
            int k = (i + 1) * STRIDE;
            double room = barrier.furthest(k);
            along.bound(3 * i, 0, Math.max(task.speed(), start.speed() + Math.max(0, start.acceleration())));
            along.bound(
                    3 * i + 1,
                    -Math.min(DECELERATION, task.limits().maxDeceleration()),
                    Math.min(ACCELERATION, task.limits().maxAcceleration()));
            along.bound(
                    3 * i + 2,
                    Double.NEGATIVE_INFINITY,
                    room + (GAMMA - 1) * Math.min(room, barrier.furthest(k - STRIDE)));
            across.bound(3 * i, -0.3 * start.speed(), 0.3 * start.speed());
            across.bound(3 * i + 1, -LATERAL_ACCELERATION, LATERAL_ACCELERATION);
            across.bound(3 * i + 2, GAMMA * right, GAMMA * left);
        }
    }

    /** The paper's analytic cost: speed, offset, smoothness, and any acceleration that eats into the usual headway. */
    private double effort(Task task, Barrier barrier, int sample) {
        double sum = 0;
        for (int k = STRIDE; k <= Task.STEPS; k += STRIDE) {
            double slow = along.value(1, k, sample) - task.speed();
            double aside = across.value(0, k, sample) - task.offset();
            double acceleration = along.value(2, k, sample);
            double lateral = across.value(2, k, sample);
            double pressing = k <= 4 * STRIDE ? Math.max(0, acceleration - barrier.comfortable()) : 0;
            sum += 2 * Math.hypot(1, slow)
                    + 3 * aside * aside
                    + 0.5 * acceleration * acceleration
                    + 2 * lateral * lateral
                    + 100 * pressing * pressing;
        }
        return sum / POINTS;
    }

    private double mmd(Task task, List<Obstacle> threats, int sample) {
        return threats.isEmpty() ? 0 : risk.of(Risk.clearances(states(task, sample), task.body(), threats));
    }

    private List<State> states(Task task, int sample) {
        List<State> states = new ArrayList<>(Task.STEPS + 1);
        for (int k = 0; k <= Task.STEPS; k++) {
            double speed = Math.max(0, along.value(1, k, sample));
            double pace = Math.max(speed, 1);
            double acceleration = along.value(2, k, sample);
            double slope = across.value(1, k, sample) / pace;
            double bend = (across.value(2, k, sample) - slope * acceleration) / (pace * pace);
            states.add(new State(
                    task.start().s() + along.value(0, k, sample),
                    speed,
                    acceleration,
                    across.value(0, k, sample),
                    slope,
                    bend));
        }
        return states;
    }
}
