package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.storyboard.condition.ByEntity;
import dev.roadtest.engine.storyboard.condition.ByNumber;
import dev.roadtest.engine.storyboard.condition.Comparison;
import dev.roadtest.engine.storyboard.condition.Quantities;
import dev.roadtest.engine.storyboard.condition.Quantity;
import dev.roadtest.engine.storyboard.flow.Condition;
import dev.roadtest.engine.storyboard.flow.Element;
import dev.roadtest.engine.storyboard.flow.Expression;
import dev.roadtest.engine.storyboard.flow.StateExpression;
import dev.roadtest.engine.storyboard.flow.Trigger;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.World;
import dev.roadtest.engine.storyboard.world.Yardstick;
import dev.roadtest.engine.xosc.model.Conditions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds triggers, and finds the storyboard elements that they watch. */
final class TriggerFactory {
    private final World world;
    private final Cast cast;
    private final List<Element> elements;
    private final List<Conditions.StoryboardElementStateCondition> watchers = new ArrayList<>();

    /** Takes the list that will hold all elements once the storyboard is built. */
    TriggerFactory(World world, Cast cast, List<Element> elements) {
        this.world = world;
        this.cast = cast;
        this.elements = elements;
    }

    /** Null for a trigger that is absent or has no conditions. */
    @Nullable
    Trigger of(Conditions.@Nullable Trigger trigger) {
        if (trigger == null || trigger.conditionGroup.isEmpty()) {
            return null;
        }
        return new Trigger(trigger.conditionGroup.stream()
                .map(group -> group.condition.stream()
                        .map(one -> new Condition(one.name, expression(one), one.conditionEdge, one.delay))
                        .toList())
                .toList());
    }

    void checkReferences() {
        watchers.forEach(this::watched);
    }

    private Expression expression(Conditions.Condition condition) {
        if (condition.delay < 0) {
            throw condition.error("a delay cannot be negative");
        }
        if (condition.byEntityCondition != null) {
            return byEntity(condition.byEntityCondition);
        }
        Conditions.ByValueCondition byValue = Objects.requireNonNull(condition.byValueCondition);
        Conditions.Threshold time = byValue.simulationTimeCondition;
        if (time != null) {
            return new ByNumber("simulation time", "s", world::time, new Comparison(time.rule, time.value));
        }
        Conditions.StoryboardElementStateCondition state =
                Objects.requireNonNull(byValue.storyboardElementStateCondition);
        watchers.add(state);
        return new StateExpression(() -> watched(state), state.state);
    }

    private Expression byEntity(Conditions.ByEntityCondition condition) {
        Conditions.TriggeringEntities triggering = condition.triggeringEntities;
        if (!triggering.triggeringEntitiesRule.matches("any|all")) {
            throw triggering.error("triggeringEntitiesRule must be any or all");
        }
        List<Entity> entities = triggering.entityRef.stream()
                .map(ref -> cast.entity(ref.entityRef, ref))
                .toList();
        Conditions.Separation headway = condition.entityCondition.timeHeadwayCondition;
        Conditions.Separation given =
                Objects.requireNonNull(headway != null ? headway : condition.entityCondition.relativeDistanceCondition);
        Entity other = cast.entity(given.entityRef, given);
        Yardstick yardstick = new Yardstick(given.coordinateSystem, given.relativeDistanceType, given.freespace);
        Quantities quantities = new Quantities(world);
        Quantity quantity = headway != null
                ? quantities.timeHeadway(other, yardstick)
                : quantities.distance(other.name(), () -> other.isPresent() ? other.body() : null, yardstick);
        return new ByEntity(
                entities,
                triggering.triggeringEntitiesRule.equals("all"),
                quantity,
                new Comparison(given.rule, given.value));
    }

    private Element watched(Conditions.StoryboardElementStateCondition state) {
        String name = state.storyboardElementRef;
        List<Element> found = elements.stream()
                .filter(element -> element.type() == state.storyboardElementType)
                .filter(element -> element.path().equals(name) || element.path().endsWith("::" + name))
                .toList();
        if (found.size() != 1) {
            throw state.error(found.size() + " elements of that type are named " + name + ", but exactly one must be");
        }
        return found.get(0);
    }
}
