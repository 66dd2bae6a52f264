package dev.roadtest.cli;

import dev.roadtest.api.PlannerProvider;
import dev.roadtest.engine.run.Plugins;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Settings;
import java.util.Objects;
import java.util.Optional;

/** Looks a planner up before anything runs. */
final class Planners {
    private static final String KEY = "planner";

    private Planners() {}

    /** The one that the settings name; empty for {@code none}. */
    static Optional<PlannerProvider> chosen(Plugins plugins, Settings settings) {
        String name = settings.get(Objects.requireNonNull(plugins.settings().get(KEY)))
                .toString();
        Optional<PlannerProvider> found = plugins.planners().stream()
                .filter(planner -> planner.name().equals(name))
                .findFirst();
        if (found.isEmpty() && !name.equals("none")) {
            throw new InputException("no planner is named '" + name + "'; the class path has "
                    + plugins.planners().stream().map(PlannerProvider::name).toList());
        }
        return found;
    }
}
