package dev.roadtest.engine.storyboard.condition;

import dev.roadtest.engine.storyboard.flow.Expression;
import dev.roadtest.engine.storyboard.world.Entity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A ByEntityCondition: a quantity compared for any or all of the triggering entities. */
public final class ByEntity implements Expression {
    private final List<Entity> entities;
    private final boolean all;
    private final Quantity quantity;
    private final Comparison comparison;
    private final double[] values;

    public ByEntity(List<Entity> entities, boolean all, Quantity quantity, Comparison comparison) {
        this.entities = List.copyOf(entities);
        this.all = all;
        this.quantity = quantity;
        this.comparison = comparison;
        values = new double[entities.size()];
        Arrays.fill(values, Double.NaN);
    }

    /** It never holds for an entity that is not in the world. */
    @Override
    public boolean holds() {
        int holding = 0;
        for (int i = 0; i < values.length; i++) {
            Entity entity = entities.get(i);
            values[i] = entity.isPresent() ? quantity.measure().applyAsDouble(entity) : Double.NaN;
            holding += comparison.holdsFor(values[i]) ? 1 : 0;
        }
        return holding > 0 && (!all || holding == values.length);
    }

    @Override
    public List<Entity> triggeringEntities() {
        if (values.length == 1) {
            return entities;
        }
        return IntStream.range(0, values.length)
                .filter(i -> comparison.holdsFor(values[i]))
                .mapToObj(entities::get)
                .toList();
    }

    @Override
    public String describe() {
        return quantity.name() + " " + comparison.describe(quantity.unit())
                + IntStream.range(0, values.length)
                        .mapToObj(i -> entities.get(i).name() + ": " + Comparison.amount(values[i], quantity.unit()))
                        .collect(Collectors.joining(", ", " (", ")"));
    }

    @Override
    public List<Entity> watchedEntities() {
        return entities;
    }
}
