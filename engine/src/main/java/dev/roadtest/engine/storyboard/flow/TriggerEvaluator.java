package dev.roadtest.engine.storyboard.flow;

import dev.roadtest.engine.storyboard.world.Entity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Groups of conditions. It fires when all conditions of any one group are true. */
public final class TriggerEvaluator {
    private final ConditionEvaluator[][] groups;
    private List<ConditionEvaluator> cause = List.of();

    public TriggerEvaluator(List<List<ConditionEvaluator>> groups) {
        this.groups = groups.stream()
                .map(group -> group.toArray(ConditionEvaluator[]::new))
                .toArray(ConditionEvaluator[][]::new);
    }

    /** Evaluates every condition, even where the outcome is settled, as edges and delays need each tick. */
    public boolean fires(double time) {
        boolean any = false;
        for (ConditionEvaluator[] group : groups) {
            boolean all = group.length > 0;
            for (ConditionEvaluator condition : group) {
                all &= condition.evaluate(time);
            }
            if (all && !any) {
                cause = List.of(group);
            }
            any |= all;
        }
        return any;
    }

    /** Lets its conditions note how things stand before the entities move. */
    public void beginTick() {
        for (ConditionEvaluator[] group : groups) {
            for (ConditionEvaluator condition : group) {
                condition.beginTick();
            }
        }
    }

    /** The first simulation time after the given one at which a condition changes; infinite if none is known. */
    public double nextChange(double after) {
        double next = Double.POSITIVE_INFINITY;
        for (ConditionEvaluator[] group : groups) {
            for (ConditionEvaluator condition : group) {
                next = Math.min(next, condition.nextChange(after));
            }
        }
        return next;
    }

    /** The conditions that last made it fire, in words. */
    public String cause() {
        return cause.stream().map(ConditionEvaluator::describe).collect(Collectors.joining(" and "));
    }

    /** The conditions that keep it from firing, with their last values. */
    public String diagnose() {
        return Arrays.stream(groups)
                .map(group -> Arrays.stream(group)
                        .filter(condition -> !condition.value())
                        .map(ConditionEvaluator::diagnose)
                        .collect(Collectors.joining(" and ")))
                .collect(Collectors.joining("; or "));
    }

    /** Whether it can still fire. */
    public Reachability prospect() {
        Reachability any = Reachability.EXCLUDED;
        for (ConditionEvaluator[] group : groups) {
            Reachability all = Reachability.PENDING;
            for (ConditionEvaluator condition : group) {
                all = all.and(condition.prospect());
            }
            any = any.or(all);
        }
        return any;
    }

    /** Whether the ego stands as a group asks, and all that keeps that group false are values whose events have had their turn. */
    public boolean acceptsStandingEgo() {
        return Arrays.stream(groups)
                .anyMatch(group -> Arrays.stream(group).anyMatch(ConditionEvaluator::holdsAsEgoStands)
                        && Arrays.stream(group).allMatch(ConditionEvaluator::holdsOrIsSpent));
    }

    /** Whether all that keeps it from firing is a time that came before it was first evaluated. */
    boolean isOverdue() {
        return Arrays.stream(groups).anyMatch(group -> Arrays.stream(group).allMatch(ConditionEvaluator::isOverdue));
    }

    /** The entities that last made it fire. */
    public List<Entity> triggeringEntities() {
        return cause.stream()
                .flatMap(condition -> condition.triggeringEntities().stream())
                .distinct()
                .toList();
    }

    /** The entities that can make it fire. */
    public List<Entity> watchedEntities() {
        return Arrays.stream(groups)
                .flatMap(Arrays::stream)
                .flatMap(condition -> condition.watchedEntities().stream())
                .toList();
    }

    void reset() {
        for (ConditionEvaluator[] group : groups) {
            for (ConditionEvaluator condition : group) {
                condition.reset();
            }
        }
    }
}
