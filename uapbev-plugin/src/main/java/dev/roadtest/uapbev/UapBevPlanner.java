package dev.roadtest.uapbev;

import dev.roadtest.api.Box;
import dev.roadtest.api.Command;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.Route;
import dev.roadtest.api.Trajectory;
import dev.roadtest.uapbev.perception.Perception;
import dev.roadtest.uapbev.traffic.Obstacle;
import dev.roadtest.uapbev.traffic.ObstacleTracker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Perceives, picks a lane and a speed, and hands that task to the solver. */
final class UapBevPlanner implements Planner {
    /** Metres left to a standing lead, and to one that the ego will have to steer round. */
    private static final double STANDING_GAP = 4;

    private static final double PULL_OUT_GAP = 11;

    private final PlannerContext context;
    private final Perception perception;
    private final ObstacleTracker tracker = new ObstacleTracker();
    private final Ghosts ghosts;
    private final UnaryOperator<Obstacle> view;
    private final Overtaking overtaking;
    private final Solver solver;
    private final Cruise cruise;
    private final DoubleConsumer cost;
    private final DoubleConsumer mmd;
    private final DoubleConsumer residual;
    private @Nullable Plan previous;
    private @Nullable Route route;

    UapBevPlanner(
            PlannerContext context,
            Perception perception,
            Ghosts ghosts,
            UnaryOperator<Obstacle> view,
            Overtaking overtaking,
            Solver solver) {
        this.context = context;
        this.perception = perception;
        this.ghosts = ghosts;
        this.view = view;
        this.overtaking = overtaking;
        this.solver = solver;
        this.cruise = new Cruise(context.limits(), perception.range(), context::warn);
        this.cost = context.channel("plan_cost", "");
        this.mmd = context.channel("mmd", "");
        this.residual = context.channel("residual", "");
    }

    @Override
    public void watch(Observation observation) {
        perceive(observation);
        forget();
    }

    @Override
    public Command plan(Observation observation) {
        if (!observation.route().equals(route)) {
            route = observation.route();
            forget();
        }
        Plan plan = solver.solve(task(observation, perceive(observation)));
        previous = plan;
        cost.accept(plan.cost());
        mmd.accept(plan.mmd());
        residual.accept(plan.residual());
        List<Trajectory.Point> points = new ArrayList<>();
        for (State state : plan.states()) {
            points.add(state.toWorld(observation.route(), observation.time() + points.size() * Task.STEP));
        }
        return new Trajectory(points);
    }

    @Override
    public void close() {
        solver.close();
    }

    private void forget() {
        previous = null;
        overtaking.reset();
    }

    private List<Obstacle> perceive(Observation observation) {
        List<Occupancy> frames = perception.predict(observation);
        frames.forEach(context::show);
        return ghosts
                .without(
                        tracker.update(frames, observation),
                        observation.position().s())
                .stream()
                .map(view)
                .toList();
    }

    private Task task(Observation observation, List<Obstacle> obstacles) {
        State start = start(observation);
        Box body = context.ego().box();
        double speed = cruise.speed(observation);
        Overtaking.Choice choice = overtaking.choose(observation, start, speed, obstacles);
        Route.Bounds lane = observation.route().at(start.s()).lane();
        double play = Math.max(0, (lane.left() - lane.right() - body.width()) / 2 - 0.2);
        return new Task(
                start,
                body,
                context.limits(),
                speed,
                choice.offset(),
                new Route.Bounds(choice.offset() - play, choice.offset() + play),
                choice.needsRoom() ? PULL_OUT_GAP : STANDING_GAP,
                observation.route().length(),
                choice.obstacles());
    }

    /** Measured, but for the second derivatives: those go on from the last plan, so that noise in them is not fed back. */
    private State start(Observation observation) {
        State measured = State.of(observation);
        if (previous == null) {
            return measured;
        }
        double steps = Math.min(context.period() / Task.STEP, Task.STEPS);
        int step = Math.min((int) steps, Task.STEPS - 1);
        State before = previous.states().get(step);
        State after = previous.states().get(step + 1);
        double share = steps - step;
        return new State(
                measured.s(),
                measured.speed(),
                before.acceleration() + share * (after.acceleration() - before.acceleration()),
                measured.offset(),
                measured.slope(),
                before.bend() + share * (after.bend() - before.bend()));
    }
}
