package dev.roadtest.uapbev;

import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.PlannerProvider;
import dev.roadtest.api.Setting;
import dev.roadtest.uapbev.calibration.Calibrations;
import dev.roadtest.uapbev.optimiser.Backend;
import dev.roadtest.uapbev.perception.Perception;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;

/** Makes the planner {@code uapbev}. */
public final class UapBevProvider implements PlannerProvider {
    private static final Setting<String> PERCEPTION =
            Setting.choice("uapbev.perception", List.of("noisy", "exact"), "Where the predicted occupancy comes from.");
    private static final Setting<Double> NOISE = Setting.number(
            "uapbev.noise", 1, 0, 5, "Scales the errors, latency, misses and ghosts of noisy perception.");
    private static final Setting<Double> RANGE =
            Setting.number("uapbev.range", 120, 20, 300, "Metres that the grids reach ahead.");
    private static final Setting<String> OVERTAKING = Setting.choice(
            "uapbev.overtaking",
            List.of("same-way", "never", "oncoming"),
            "Where it may overtake: in lanes that run its way, nowhere, or in an oncoming lane too.");

    @Override
    public String name() {
        return "uapbev";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(PERCEPTION, NOISE, RANGE, OVERTAKING);
    }

    @Override
    public Planner create(PlannerContext context) {
        double range = context.get(RANGE);
        double noise = context.get(NOISE);
        LongFunction<Perception> factory = context.get(PERCEPTION).equals("exact")
                ? seed -> Perception.exact(range)
                : seed -> Perception.noisy(range, noise, seed);
        // The grid's corners, and the centres of long vehicles that reach into it, lie beyond its range.
        context.senseObjects(1.05 * range + 10);
        Perception perception = factory.apply(context.seed());
        context.note("perception", perception.identity());
        Backend backend = Backend.best();
        context.note("backend", backend.name());
        Solver solver =
                new SamplingSolver(Calibrations.of(factory), backend, context.seed(), context.channel("optimised", ""));
        Overtaking.Lanes lanes = Overtaking.Lanes.valueOf(
                context.get(OVERTAKING).toUpperCase(Locale.ROOT).replace('-', '_'));
        return new UapBevPlanner(context, perception, new Overtaking(lanes, range), solver);
    }
}
