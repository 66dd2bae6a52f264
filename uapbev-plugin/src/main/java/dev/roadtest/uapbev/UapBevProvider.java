package dev.roadtest.uapbev;

import dev.roadtest.api.Box;
import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.PlannerProvider;
import dev.roadtest.api.Setting;
import dev.roadtest.uapbev.calibration.CalibratedPerception;
import dev.roadtest.uapbev.calibration.Calibration;
import dev.roadtest.uapbev.calibration.Perceptions;
import dev.roadtest.uapbev.cuda.Backends;
import dev.roadtest.uapbev.optimiser.Backend;
import dev.roadtest.uapbev.optimiser.Problem;
import dev.roadtest.uapbev.optimiser.Sizes;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Makes the planner {@code uapbev}. */
public final class UapBevProvider implements PlannerProvider {
    private static final Setting<String> OVERTAKING = Setting.choice(
            "uapbev.overtaking",
            List.of("same-way", "never", "oncoming"),
            "Where it may overtake: in lanes that run its way, nowhere, or in an oncoming lane too.");
    private static final Setting<String> UNCERTAINTY = Setting.choice(
            "uapbev.uncertainty",
            List.of("empirical", "gaussian", "none"),
            "What the collision cost takes perception's errors to be: as measured, normal, or absent.");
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

    @Override
    public String name() {
        return "uapbev";
    }

    @Override
    public List<Setting<?>> settings() {
        Stream<Setting<?>> own =
                Stream.of(OVERTAKING, UNCERTAINTY, BARRIER, SAMPLES, ITERATIONS, STEPS, Backends.CHOICE);
        return Stream.concat(Perceptions.SETTINGS.stream(), own).toList();
    }

    @Override
    public Planner create(PlannerContext context) {
        CalibratedPerception perception = Perceptions.calibrated(context);
        double range = perception.range();
        Ghosts ghosts = new Ghosts(context.get(Perceptions.KIND).equals("noisy") ? GHOST_LIFE : 0, range);
        Overtaking overtaking = new Overtaking(constant(Overtaking.Lanes.class, context.get(OVERTAKING)), range);
        Solver solver = solver(context, perception.calibration(), range);
        return new UapBevPlanner(context, perception, ghosts, overtaking, solver);
    }

    private static Solver solver(PlannerContext context, Calibration calibration, double range) {
        double[][] errors =
                constant(Uncertainty.class, context.get(UNCERTAINTY)).errors(calibration);
        Sizes sizes = Sizes.of(
                context.get(SAMPLES), Integer.parseInt(context.get(STEPS)), context.get(ITERATIONS), errors[0].length);
        Box body = context.ego().box();
        Problem problem = new Problem(sizes, Forecast.grid(body, range));
        problem.vehicle(body.centerX(), body.length(), body.width(), errors);
        Backend backend = Backends.open(context.get(Backends.CHOICE), problem, context::warn);
        context.note("backend", backend.name());
        return new Solver(backend, context.get(BARRIER), context.seed());
    }

    private static <E extends Enum<E>> E constant(Class<E> type, String word) {
        return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
