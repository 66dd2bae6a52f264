package dev.roadtest.uapbev;

import dev.roadtest.api.Box;
import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.Setting;
import dev.roadtest.uapbev.baseline.FixedSetSolver;
import dev.roadtest.uapbev.calibration.CalibratedPerception;
import dev.roadtest.uapbev.calibration.PerceptionFactory;
import dev.roadtest.uapbev.cuda.BackendFactory;
import dev.roadtest.uapbev.optimiser.CollisionMeasure;
import dev.roadtest.uapbev.optimiser.FrenetGrid;
import dev.roadtest.uapbev.optimiser.OptimisationProblem;
import dev.roadtest.uapbev.optimiser.OptimiserBackend;
import dev.roadtest.uapbev.optimiser.OptimiserSizes;
import dev.roadtest.uapbev.planner.AllowedLanes;
import dev.roadtest.uapbev.planner.FutureWriter;
import dev.roadtest.uapbev.planner.MotionSolver;
import dev.roadtest.uapbev.planner.ObstacleRasteriser;
import dev.roadtest.uapbev.planner.SamplingSolver;
import dev.roadtest.uapbev.planner.UapBevPlanner;
import dev.roadtest.uapbev.planner.UncertaintyModel;
import dev.roadtest.uapbev.tracking.Track;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Puts one case's planner together. UAP-BEV and its baselines share perception, prediction and the proposed manoeuvres. */
final class PlannerFactory {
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

    private static final Setting<String> RISK = Setting.choice(
            "uapbev.risk",
            List.of("mmd", "cvar", "margin", "paper"),
            "The collision cost: the MMD or the CVaR over each obstacle's futures, a margin round its likeliest one, or the paper's.");
    private static final Setting<Double> RISK_LEVEL = Setting.number(
            "uapbev.risk-level", 0.1, 0.001, 1, "The risk that mmd and cvar accept; smaller is more careful.");

    /** The cost of a unit of MMD at a risk level of 1, and of a unit of CVaR at every level. */
    private static final double MMD_WEIGHT = 20;

    private static final double CVAR_WEIGHT = 400;

    /** That of a unit of intrusion into a future that is taken to be certain. */
    private static final double CERTAIN_WEIGHT = 200;

    private final PlannerContext context;
    private final CalibratedPerception perception;

    PlannerFactory(PlannerContext context) {
        this.context = context;
        this.perception = PerceptionFactory.calibrated(context);
    }

    /** The settings of every planner here, and one's own. */
    static List<Setting<?>> settings(Setting<?>... own) {
        return Stream.of(
                        PerceptionFactory.SETTINGS,
                        List.<Setting<?>>of(OVERTAKING, BackendFactory.CHOICE),
                        List.of(own))
                .flatMap(List::stream)
                .toList();
    }

    /** Those of a planner that uses the optimiser. */
    static List<Setting<?>> optimiserSettings(Setting<?>... own) {
        return Stream.concat(settings(RISK, RISK_LEVEL, BARRIER, SAMPLES, ITERATIONS, STEPS).stream(), Stream.of(own))
                .toList();
    }

    /** Each planner has its own default. */
    static Setting<Double> margin(double metres) {
        return Setting.number("uapbev.margin", metres, 0, 3, "Metres that are taken off every distance.");
    }

    static <E extends Enum<E>> E enumConstant(Class<E> type, String word) {
        return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** It takes all distances to be shorter by a margin in metres. */
    Planner withOptimiser(UncertaintyModel asked, double margin) {
        String risk = context.get(RISK);
        UncertaintyModel uncertainty = risk.equals("margin") ? UncertaintyModel.NONE : asked;
        CollisionMeasure measure =
                risk.equals("margin") ? CollisionMeasure.MMD : enumConstant(CollisionMeasure.class, risk);
        double[][] errors = uncertainty.errors(perception.calibration(), margin);
        OptimiserSizes sizes = OptimiserSizes.of(
                        context.get(SAMPLES),
                        Integer.parseInt(context.get(STEPS)),
                        context.get(ITERATIONS),
                        errors[0].length)
                .forModes();
        OptimisationProblem problem = problem(sizes, measure, errors);
        double level = context.get(RISK_LEVEL);
        if (uncertainty != UncertaintyModel.NONE) {
            problem.risk(measure == CollisionMeasure.CVAR ? CVAR_WEIGHT : MMD_WEIGHT / level, level);
        }
        return planner(
                new SamplingSolver(
                        backend(problem), futures(uncertainty, margin), context.get(BARRIER), context.seed()),
                one -> one);
    }

    /** With what it makes of each track. */
    Planner withFixedSet(double margin, double lookAhead, UnaryOperator<Track> view) {
        OptimisationProblem problem = problem(FixedSetSolver.SIZES, CollisionMeasure.MMD, new double[][] {{0}});
        return planner(new FixedSetSolver(backend(problem), futures(UncertaintyModel.NONE, margin), lookAhead), view);
    }

    private Planner planner(MotionSolver solver, UnaryOperator<Track> view) {
        return new UapBevPlanner(
                context, perception, view, enumConstant(AllowedLanes.class, context.get(OVERTAKING)), solver);
    }

    private FutureWriter futures(UncertaintyModel uncertainty, double margin) {
        return new FutureWriter(uncertainty, perception.calibration().motion(), margin);
    }

    private OptimisationProblem problem(OptimiserSizes sizes, CollisionMeasure measure, double[][] errors) {
        Box body = context.ego().box();
        OptimisationProblem problem = new OptimisationProblem(
                sizes,
                measure == CollisionMeasure.PAPER ? ObstacleRasteriser.grid(body, perception.range()) : FrenetGrid.NONE,
                measure);
        problem.vehicle(body.centerX(), body.length(), body.width(), errors);
        problem.risk(CERTAIN_WEIGHT, 1);
        return problem;
    }

    private OptimiserBackend backend(OptimisationProblem problem) {
        OptimiserBackend backend = BackendFactory.open(context.get(BackendFactory.CHOICE), problem, context::warn);
        context.note("backend", backend.name());
        return backend;
    }
}
