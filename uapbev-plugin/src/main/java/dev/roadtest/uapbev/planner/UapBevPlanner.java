package dev.roadtest.uapbev.planner;

import dev.roadtest.api.Command;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.Trajectory;
import dev.roadtest.uapbev.perception.Perception;
import dev.roadtest.uapbev.prediction.SampledRoute;
import dev.roadtest.uapbev.tracking.Track;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Perceives, has the solver search round each proposed manoeuvre that could still be the cheapest, and drives the cheapest plan. */
public final class UapBevPlanner implements Planner {
    private final PlannerContext context;
    private final Perception perception;
    private final UnaryOperator<Track> view;
    private final AllowedLanes lanes;
    private final MotionSolver solver;
    private final CruiseSpeed cruise;
    private final DoubleConsumer cost;
    private final DoubleConsumer risk;
    private final DoubleConsumer residual;
    private final RecentCosts recent = new RecentCosts();
    private @Nullable TaskBuilder tasks;
    private @Nullable LastPlan last;

    private record LastPlan(double time, double target, List<FrenetState> states) {}

    private record RatedPlan(Manoeuvre manoeuvre, FrenetPlan plan) {
        double cost() {
            return manoeuvre.cost() + plan.cost();
        }
    }

    /** With what it makes of each track. */
    public UapBevPlanner(
            PlannerContext context,
            Perception perception,
            UnaryOperator<Track> view,
            AllowedLanes lanes,
            MotionSolver solver) {
        this.context = context;
        this.perception = perception;
        this.view = view;
        this.lanes = lanes;
        this.solver = solver;
        this.cruise = new CruiseSpeed(context.limits(), perception.range(), context::warn);
        this.cost = context.channel("plan_cost", "");
        this.risk = context.channel("mmd", "");
        this.residual = context.channel("residual", "");
    }

    @Override
    public void watch(Observation observation) {
        perceive(observation);
        last = null;
    }

    @Override
    public Command plan(Observation observation) {
        if (tasks == null || !observation.route().equals(tasks.line().route())) {
            tasks = new TaskBuilder(observation, context.limits(), cruise, perception.isOccluded(), perception.range());
            last = null;
        }
        FrenetState start = start(observation, tasks.line());
        ReachableLanes reachable = new ReachableLanes(tasks.line(), start, lanes, tasks.map(observation));
        PlanningTask task = tasks.task(observation, start, perceive(observation), reachable);
        double elapsed = last == null ? Double.POSITIVE_INFINITY : observation.time() - last.time();
        recent.begin(elapsed);
        solver.begin(task, elapsed);
        ManoeuvreProposals proposals = new ManoeuvreProposals(task, reachable, last == null ? 0 : last.target());
        RatedPlan best = cheapest(task, proposals.all(recent));
        List<FrenetState> states = best.plan().states(task.start());
        last = new LastPlan(observation.time(), best.manoeuvre().target(), states);
        cost.accept(best.cost());
        risk.accept(best.plan().risk());
        residual.accept(best.plan().residual());
        List<Trajectory.Point> points = new ArrayList<>();
        for (FrenetState state : states) {
            points.add(state.toWorld(task.line(), observation.time() + points.size() * PlanningTask.STEP));
        }
        return new Trajectory(points, observation.gear());
    }

    @Override
    public void close() {
        solver.close();
    }

    public Perception perception() {
        return perception;
    }

    private List<Track> perceive(Observation observation) {
        perception.predict(observation).forEach(context::show);
        return perception.tracks().stream().map(view).toList();
    }

    /** A search only adds to a manoeuvre's cost, so one whose own cost is too high already needs none. */
    private RatedPlan cheapest(PlanningTask task, List<ManoeuvreProposals.Proposal> proposals) {
        Queue<Manoeuvre> waiting = new PriorityQueue<>(Comparator.comparingDouble(Manoeuvre::cost));
        RatedPlan best = null;
        int next = 0;
        while (true) {
            double bound = best == null ? Double.POSITIVE_INFINITY : best.cost();
            double cheapest = waiting.isEmpty()
                    ? Double.POSITIVE_INFINITY
                    : waiting.element().cost();
            if (next < proposals.size() && proposals.get(next).leastCost() < Math.min(bound, cheapest)) {
                waiting.addAll(proposals.get(next++).manoeuvres().get());
            } else if (cheapest < bound) {
                Manoeuvre manoeuvre = waiting.remove();
                RatedPlan rated = new RatedPlan(manoeuvre, solver.solve(task, manoeuvre));
                recent.searched(manoeuvre.lane(), rated.plan().cost());
                best = rated.cost() < bound ? rated : best;
            } else {
                return Objects.requireNonNull(best);
            }
        }
    }

    /** Measured, but for the second derivatives: those go on from the last plan, so that noise in them is not fed back. */
    private FrenetState start(Observation observation, SampledRoute line) {
        FrenetState measured =
                FrenetState.of(observation.ego().facing(observation.gear()), observation.position(), line);
        if (last == null) {
            return measured;
        }
        double steps = Math.min((observation.time() - last.time()) / PlanningTask.STEP, PlanningTask.STEPS);
        int step = Math.min((int) steps, PlanningTask.STEPS - 1);
        FrenetState before = last.states().get(step);
        FrenetState after = last.states().get(step + 1);
        double share = steps - step;
        return new FrenetState(
                measured.s(),
                measured.speed(),
                before.acceleration() + share * (after.acceleration() - before.acceleration()),
                measured.offset(),
                measured.slope(),
                before.bend() + share * (after.bend() - before.bend()));
    }
}
