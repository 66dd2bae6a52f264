package dev.roadtest.engine.storyboard;

import dev.roadtest.api.Actor;
import dev.roadtest.api.VehicleLimits;
import dev.roadtest.spi.SourcePosition;
import java.util.Map;
import java.util.Optional;

/**
 * An entity as the file declares it.
 *
 * @param limits a vehicle's
 * @param hasActivation whether an action switches its controller on
 */
public record Participant(
        Actor actor,
        Optional<VehicleLimits> limits,
        Map<String, String> properties,
        boolean hasController,
        boolean hasActivation,
        SourcePosition position) {}
