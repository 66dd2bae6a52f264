package dev.roadtest.engine.storyboard;

import dev.roadtest.api.Actor;
import dev.roadtest.api.Pose;
import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.RoadPoint;
import dev.roadtest.engine.xosc.model.Actions;
import dev.roadtest.engine.xosc.model.Globals;
import dev.roadtest.engine.xosc.model.Motions;
import dev.roadtest.engine.xosc.model.Node;
import dev.roadtest.engine.xosc.model.Stories;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Init. Its actions are simultaneous, so they are run in the order of their needs, not that of the file. */
final class Opening {
    private enum Phase {
        PLACE,
        SPEED,
        OTHER
    }

    /** The actor is null for an action on the world as a whole. */
    private record Step(@Nullable Entity actor, Phase phase, Cast.Traced<Supplier<Action>> action, Node where) {}

    private final Production production;
    private final List<Step> steps = new ArrayList<>();
    private final List<Action> deletions = new ArrayList<>();

    Opening(Production production, Stories.InitActions given) {
        this.production = production;
        GlobalActions globals = new GlobalActions(production);
        Findings findings = production.findings;
        for (Globals.GlobalAction action : given.globalAction) {
            Globals.EntityAction onEntity = action.entityAction;
            findings.check(action, () -> {
                if (onEntity != null && onEntity.deleteEntityAction != null) {
                    deletions.add(globals.of(action));
                } else {
                    add(
                            onEntity == null ? null : production.cast.entity(onEntity.entityRef, onEntity),
                            Phase.PLACE,
                            action,
                            () -> constant(globals.of(action)));
                }
            });
        }
        given.userDefinedAction.forEach(action -> findings.check(
                action, () -> add(null, Phase.OTHER, action, () -> constant(globals.of(action, "Init")))));
        for (Stories.Private group : given.privates) {
            for (Actions.PrivateAction action : group.privateAction) {
                findings.check(
                        action,
                        () -> production
                                .cast
                                .members(group.entityRef, group)
                                .forEach(actor -> add(
                                        actor,
                                        phase(action),
                                        action,
                                        () -> new PrivateActions(production, actor).of(action))));
            }
        }
    }

    void run() {
        steps.sort(Comparator.comparing(Step::phase));
        Map<Entity, Deque<Step>> waiting = new HashMap<>();
        steps.stream()
                .filter(step -> step.actor != null)
                .forEach(step -> waiting.computeIfAbsent(step.actor, key -> new ArrayDeque<>())
                        .add(step));
        while (!steps.isEmpty()) {
            Step next = steps.stream()
                    .filter(step -> isReady(step, waiting))
                    .findFirst()
                    .orElse(steps.get(0));
            if (next.phase != Phase.OTHER && !isReady(next, waiting)) {
                throw next.where.error("Init's actions refer to each other in a cycle");
            }
            steps.remove(next);
            Optional.ofNullable(waiting.get(next.actor)).ifPresent(own -> own.remove(next));
            production.findings.check(
                    next.where, () -> production.stage.start(next.action.value().get()));
        }
        production.cast.all().forEach(Entity::alignTrailer);
        production.cast.all().forEach(this::inspect);
        deletions.forEach(Action::start);
    }

    /** Whether it is its actor's turn, and those that it refers to are as far as it needs them. */
    private static boolean isReady(Step step, Map<Entity, Deque<Step>> waiting) {
        Deque<Step> own = waiting.get(step.actor);
        if (own != null && !step.equals(own.peek())) {
            return false;
        }
        for (Entity other : step.action.entities()) {
            Step first = other.equals(step.actor) || !waiting.containsKey(other)
                    ? null
                    : waiting.get(other).peek();
            if (first != null && (first.phase.compareTo(step.phase) <= 0 || !other.isPresent())) {
                return false;
            }
        }
        return true;
    }

    private void inspect(Entity entity) {
        Declared declared = production.cast.declared(entity);
        RoadPoint point = entity.isPresent() ? entity.body().point() : null;
        Pose pose = entity.body().pose();
        if (!entity.isPresent() && !declared.added) {
            production.findings.warn(
                    declared.object, "nothing gives " + entity.name() + " a position, so it never appears");
        } else if (point != null
                && declared.object.vehicle != null
                && entity.progress() == null
                && entity.actor().category() != Actor.Category.BICYCLE) {
            if (!production.world.terrain().isDrivable(pose.x(), pose.y())) {
                production.findings.warn(declared.object, entity.name() + " starts off the drivable lanes");
            } else if (!entity.body().isCrossing()
                    && point.forward()
                            != point.track().runsForward(point.inOwnLane().lane())) {
                production.findings.warn(declared.object, entity.name() + " starts against its lane's traffic");
            }
        }
    }

    private void add(@Nullable Entity actor, Phase phase, Node where, Supplier<Supplier<Action>> builder) {
        steps.add(new Step(actor, phase, production.cast.trace(builder), where));
    }

    private static Supplier<Action> constant(Action action) {
        return () -> action;
    }

    private static Phase phase(Actions.PrivateAction action) {
        Motions.LongitudinalAction along = action.longitudinalAction;
        return action.teleportAction != null
                ? Phase.PLACE
                : along != null && along.speedAction != null ? Phase.SPEED : Phase.OTHER;
    }
}
