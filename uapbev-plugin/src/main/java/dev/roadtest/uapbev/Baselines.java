package dev.roadtest.uapbev;

import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.PlannerProvider;
import dev.roadtest.api.Setting;
import dev.roadtest.uapbev.planner.PlanningTask;
import dev.roadtest.uapbev.planner.UncertaintyModel;
import dev.roadtest.uapbev.tracking.Track;
import java.util.List;
import java.util.function.UnaryOperator;

/** The planners that UAP-BEV is compared with. Their defaults are the best that {@code benchmarks/tune} finds. */
public final class Baselines {
    private Baselines() {}

    /** A fixed set of trajectories, scored on the present grid. */
    public static final class Present extends FixedSetProvider {
        public Present() {
            super("fixed-set-present", 0.5, 3, Track::frozen);
        }
    }

    /** The same set, scored on the predicted grids. */
    public static final class Predicted extends FixedSetProvider {
        public Predicted() {
            super("fixed-set-predicted", 1, 3, one -> one);
        }
    }

    /** The optimiser, taking the prediction for the truth. */
    public static final class NoUncertainty extends OptimiserProvider {
        public NoUncertainty() {
            super("uapbev-no-uncertainty", 1, UncertaintyModel.NONE);
        }
    }

    /** The optimiser, with normal errors of the measured mean and variance. */
    public static final class Gaussian extends OptimiserProvider {
        public Gaussian() {
            super("uapbev-gaussian", 0.5, UncertaintyModel.GAUSSIAN);
        }
    }

    private abstract static class BaselineProvider implements PlannerProvider {
        final Setting<Double> margin;
        private final String name;

        BaselineProvider(String name, double margin) {
            this.name = name;
            this.margin = PlannerFactory.margin(margin);
        }

        @Override
        public String name() {
            return name;
        }
    }

    private abstract static class FixedSetProvider extends BaselineProvider {
        private final Setting<Double> lookAhead;
        private final UnaryOperator<Track> view;

        FixedSetProvider(String name, double margin, double lookAhead, UnaryOperator<Track> view) {
            super(name, margin);
            this.view = view;
            this.lookAhead = Setting.number(
                    "fixed-set.look-ahead",
                    lookAhead,
                    1,
                    PlanningTask.HORIZON,
                    "Seconds over which a fixed set of trajectories is scored.");
        }

        @Override
        public List<Setting<?>> settings() {
            return PlannerFactory.settings(margin, lookAhead);
        }

        @Override
        public Planner create(PlannerContext context) {
            return new PlannerFactory(context).withFixedSet(context.get(margin), context.get(lookAhead), view);
        }
    }

    private abstract static class OptimiserProvider extends BaselineProvider {
        private final UncertaintyModel uncertainty;

        OptimiserProvider(String name, double margin, UncertaintyModel uncertainty) {
            super(name, margin);
            this.uncertainty = uncertainty;
        }

        @Override
        public List<Setting<?>> settings() {
            return PlannerFactory.optimiserSettings(margin);
        }

        @Override
        public Planner create(PlannerContext context) {
            return new PlannerFactory(context).withOptimiser(uncertainty, context.get(margin));
        }
    }
}
