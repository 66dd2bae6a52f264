package dev.roadtest.spi;

import dev.roadtest.api.ActorState;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The world as the storyboard has it at one instant.
 *
 * @param time s
 * @param actors every actor that is in the world, the ego included, in the order of declaration
 * @param hiddenFromSensors names of actors that a VisibilityAction hid from sensors
 * @param lights by actor, the lights that are on or flashing, as OpenSCENARIO's {@code VehicleLightType} spells them
 * @param signals the state text of each traffic signal that the scenario has set, by OpenDRIVE id
 */
public record Scene(
        double time,
        List<ActorState> actors,
        Environment environment,
        Set<String> hiddenFromSensors,
        Map<String, Set<String>> lights,
        Map<String, String> signals) {

    /** The actor of that name, or null while it is not in the world. */
    public @Nullable ActorState actor(String name) {
        for (ActorState state : actors) {
            if (state.name().equals(name)) {
                return state;
            }
        }
        return null;
    }
}
