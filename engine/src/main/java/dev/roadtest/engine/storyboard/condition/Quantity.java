package dev.roadtest.engine.storyboard.condition;

import dev.roadtest.engine.storyboard.world.Entity;
import java.util.function.ToDoubleFunction;

/**
 * Something that can be measured on an entity.
 *
 * @param measure gives NaN where it is not defined
 */
public record Quantity(String name, String unit, ToDoubleFunction<Entity> measure) {}
