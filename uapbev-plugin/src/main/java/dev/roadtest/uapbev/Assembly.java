package dev.roadtest.uapbev;

import dev.roadtest.api.Box;
import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.Setting;
import dev.roadtest.uapbev.calibration.CalibratedPerception;
import dev.roadtest.uapbev.calibration.Perceptions;
import dev.roadtest.uapbev.cuda.Backends;
import dev.roadtest.uapbev.optimiser.Backend;
import dev.roadtest.uapbev.optimiser.Problem;
import dev.roadtest.uapbev.optimiser.Sizes;
import dev.roadtest.uapbev.traffic.Obstacle;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Puts one case's planner together. UAP-BEV and its baselines share perception, tracking and the choice of lane. */
final class Assembly {
    private static final Setting<String> OVERTAKING = Setting.choice(
            "uapbev.overtaking",
            List.of("same-way", "never", "oncoming"),
            "Where it may overtake: in lanes that run its way, nowhere, or in an oncoming lane too.");
    private static final Setting<Boolean> BARRIER =
            Setting.flag("uapbev.barrier", true, "Whether the longitudinal barrier keeps the ego behind its lead.");
    private static final Setting<Integer> SAMPLES =
            Setting.integer("uapbev.samples", 64, 16, 10_000, "The optimiser's samples in each iteration.");
    private static final Setting<Integer> ITERATIONS =
            Setting.integer("uapbev.iterations", 3, 1, 50, "The optimiser's iterations for each plan.");
    private static final Setting<String> STEPS = Setting.choice(
            "uapbev.steps", List.of("40", "60", "80", "100"), "The steps into which the optimiser cuts its 5 s.");

    /** Seconds that all but one in 200 of noisy perception's ghosts are gone after. */
    private static final double GHOST_LIFE = 0.75;

    private final PlannerContext context;
    private final CalibratedPerception perception;

    Assembly(PlannerContext context) {
        this.context = context;
        this.perception = Perceptions.calibrated(context);
    }

    /** The settings of every planner here, and one's own. */
    static List<Setting<?>> settings(Setting<?>... own) {
        return Stream.of(Perceptions.SETTINGS, List.<Setting<?>>of(OVERTAKING, Backends.CHOICE), List.of(own))
                .flatMap(List::stream)
                .toList();
    }

    /** Those of a planner that uses the optimiser. */
    static List<Setting<?>> optimiserSettings(Setting<?>... own) {
        return Stream.concat(settings(BARRIER, SAMPLES, ITERATIONS, STEPS).stream(), Stream.of(own))
                .toList();
    }

    /** Each planner has its own default. */
    static Setting<Double> margin(double metres) {
        return Setting.number("uapbev.margin", metres, 0, 3, "Metres that are taken off every distance.");
    }

    static <E extends Enum<E>> E constant(Class<E> type, String word) {
        return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** It takes all distances to be shorter by a margin in metres. */
    Planner optimiser(Uncertainty uncertainty, double margin) {
        double[][] errors = uncertainty.errors(perception.calibration(), margin);
        Sizes sizes = Sizes.of(
                context.get(SAMPLES), Integer.parseInt(context.get(STEPS)), context.get(ITERATIONS), errors[0].length);
        return planner(
                new SamplingSolver(backend(sizes, errors), context.get(BARRIER), new Doubt(errors), context.seed()),
                one -> one);
    }

    /** With what it makes of each tracked obstacle. */
    Planner fixedSet(double margin, double lookAhead, UnaryOperator<Obstacle> view) {
        Backend backend = backend(FixedSetSolver.SIZES, Uncertainty.NONE.errors(perception.calibration(), margin));
        return planner(new FixedSetSolver(backend, lookAhead), view);
    }

    private Planner planner(Solver solver, UnaryOperator<Obstacle> view) {
        double range = perception.range();
        Ghosts ghosts = new Ghosts(context.get(Perceptions.KIND).equals("noisy") ? GHOST_LIFE : 0, range);
        Overtaking overtaking = new Overtaking(constant(Overtaking.Lanes.class, context.get(OVERTAKING)), range);
        return new UapBevPlanner(context, perception, ghosts, view, overtaking, solver);
    }

    private Backend backend(Sizes sizes, double[][] errors) {
        Box body = context.ego().box();
        Problem problem = new Problem(sizes, Forecast.grid(body, perception.range()));
        problem.vehicle(body.centerX(), body.length(), body.width(), errors);
        Backend backend = Backends.open(context.get(Backends.CHOICE), problem, context::warn);
        context.note("backend", backend.name());
        return backend;
    }
}
