package dev.roadtest.uapbev;

import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.PlannerProvider;
import dev.roadtest.api.Setting;
import dev.roadtest.uapbev.planner.UncertaintyModel;
import java.util.List;

/** Makes the planner {@code uapbev}. */
public final class UapBevProvider implements PlannerProvider {
    private static final Setting<String> UNCERTAINTY = Setting.choice(
            "uapbev.uncertainty",
            List.of("empirical", "gaussian", "none"),
            "What the collision cost takes perception's errors to be: as measured, normal, or absent.");
    private static final Setting<Double> MARGIN = PlannerFactory.margin(0);

    @Override
    public String name() {
        return "uapbev";
    }

    @Override
    public List<Setting<?>> settings() {
        return PlannerFactory.optimiserSettings(UNCERTAINTY, MARGIN);
    }

    @Override
    public Planner create(PlannerContext context) {
        UncertaintyModel uncertainty = PlannerFactory.enumConstant(UncertaintyModel.class, context.get(UNCERTAINTY));
        return new PlannerFactory(context).withOptimiser(uncertainty, context.get(MARGIN));
    }
}
