package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;

/** Makes planners. List the class in {@code META-INF/services/dev.roadtest.api.PlannerProvider}. */
@API(status = STABLE, since = "0.1")
public interface PlannerProvider {
    /** The name that selects it, as in {@code --planner NAME}. */
    String name();

    /** The settings that it reads. Keys that nobody declares are refused. */
    default List<Setting<?>> settings() {
        return List.of();
    }

    /** Makes the planner for one case. Cases may call this from several threads at once. */
    Planner create(PlannerContext context);
}
