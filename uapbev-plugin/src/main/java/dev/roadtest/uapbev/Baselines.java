package dev.roadtest.uapbev;

import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.PlannerProvider;
import dev.roadtest.api.Setting;
import dev.roadtest.uapbev.traffic.Obstacle;
import java.util.List;
import java.util.function.UnaryOperator;

/** The planners that UAP-BEV is compared with. Their defaults are the best that {@code benchmarks/tune} finds. */
public final class Baselines {
    private Baselines() {}

    /** A fixed set of trajectories, scored on the present grid. */
    public static final class Present extends FixedSet {
        public Present() {
            super("fixed-set-present", 0.5, 3, Obstacle::frozen);
        }
    }

    /** The same set, scored on the predicted grids. */
    public static final class Predicted extends FixedSet {
        public Predicted() {
            super("fixed-set-predicted", 1, 3, one -> one);
        }
    }

    /** The optimiser, taking the prediction for the truth. */
    public static final class NoUncertainty extends Optimising {
        public NoUncertainty() {
            super("uapbev-no-uncertainty", 1, Uncertainty.NONE);
        }
    }

    /** The optimiser, with normal errors of the measured mean and variance. */
    public static final class Gaussian extends Optimising {
        public Gaussian() {
            super("uapbev-gaussian", 0.5, Uncertainty.GAUSSIAN);
        }
    }

    private abstract static class Baseline implements PlannerProvider {
        final Setting<Double> margin;
        private final String name;

        Baseline(String name, double margin) {
            this.name = name;
            this.margin = Assembly.margin(margin);
        }

        @Override
        public String name() {
            return name;
        }
    }

    private abstract static class FixedSet extends Baseline {
        private final Setting<Double> lookAhead;
        private final UnaryOperator<Obstacle> view;

        FixedSet(String name, double margin, double lookAhead, UnaryOperator<Obstacle> view) {
            super(name, margin);
            this.view = view;
            this.lookAhead = Setting.number(
                    "fixed-set.look-ahead",
                    lookAhead,
                    1,
                    Task.HORIZON,
                    "Seconds over which a fixed set of trajectories is scored.");
        }

        @Override
        public List<Setting<?>> settings() {
            return Assembly.settings(margin, lookAhead);
        }

        @Override
        public Planner create(PlannerContext context) {
            return new Assembly(context).fixedSet(context.get(margin), context.get(lookAhead), view);
        }
    }

    private abstract static class Optimising extends Baseline {
        private final Uncertainty uncertainty;

        Optimising(String name, double margin, Uncertainty uncertainty) {
            super(name, margin);
            this.uncertainty = uncertainty;
        }

        @Override
        public List<Setting<?>> settings() {
            return Assembly.optimiserSettings(margin);
        }

        @Override
        public Planner create(PlannerContext context) {
            return new Assembly(context).optimiser(uncertainty, context.get(margin));
        }
    }
}
