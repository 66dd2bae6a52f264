package dev.roadtest.engine.storyboard.traffic;

import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.ScenarioWorld;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Drives the vehicles of traffic actions. Once started, it also lets scripted vehicles brake for those, for the ego, and
 * for each other once they are delayed. All decide on the places at the start of a tick.
 */
public final class ReactiveTraffic {
    private final ScenarioWorld world;
    private final Consumer<String> log;
    private final Map<Entity, TrafficParticipant> participants = new LinkedHashMap<>();

    private final GeneratedTraffic generated = new GeneratedTraffic();
    private boolean started;

    public ReactiveTraffic(ScenarioWorld world, Consumer<String> log) {
        this.world = world;
        this.log = log;
    }

    /** Takes whether an entity has a manoeuvre of its own still to come. */
    public void start(Predicate<Entity> awaitsManoeuvre) {
        started = true;
        world.entities().stream()
                .filter(entity -> !generated.contains(entity))
                .forEach(entity ->
                        participants.put(entity, new TrafficParticipant(entity, () -> awaitsManoeuvre.test(entity))));
    }

    public GeneratedTraffic generated() {
        return generated;
    }

    /** Acts on a tick of {@code dt} seconds, after the actions and before the entities move. */
    public void drive(double dt) {
        if (!started && generated.size() == 0) {
            return;
        }
        BodyGrid everyone = bodies(entity -> true);
        generated.drive(dt, everyone);
        if (!started) {
            return;
        }
        BodyGrid disturbed = disturbed(dt);
        for (TrafficParticipant participant : participants.values()) {
            if (participant.drive(dt, everyone, disturbed)) {
                log.accept(participant.entity().name() + " leaves its script to give way");
            }
        }
    }

    /** Removes the late entities whose time has come, and holds back those that would appear on top of another. Then the traffic actions act. */
    public void settle() {
        if (started) {
            settleParticipants();
        }
        if (generated.size() > 0) {
            generated.act(world.time(), bodies(entity -> true));
        }
    }

    private void settleParticipants() {
        participants.values().forEach(participant -> participant.leaveIfDue(world.time()));
        List<TrafficParticipant> entering = participants.values().stream()
                .filter(TrafficParticipant::isEntering)
                .toList();
        if (!entering.isEmpty()) {
            Set<Entity> outside =
                    entering.stream().map(TrafficParticipant::entity).collect(Collectors.toSet());
            BodyGrid everyone = bodies(entity -> !outside.contains(entity));
            BodyGrid disturbed = disturbed(0);
            entering.forEach(participant -> participant.enterIfFree(everyone, disturbed));
        }
    }

    /** Plays a DeleteEntityAction. An entity that is late on its recording gets as far as it would have on time. */
    public void delete(Entity entity) {
        TrafficParticipant participant = participants.get(entity);
        if (participant == null) {
            entity.remove();
        } else {
            participant.delete(world.time());
        }
    }

    /** A trailer is as disturbed as its tractor. No script counts on a generated vehicle. */
    private BodyGrid disturbed(double age) {
        return bodies(entity -> {
            Entity front = entity;
            for (Entity tractor = front.tractor(); tractor != null; tractor = tractor.tractor()) {
                front = tractor;
            }
            TrafficParticipant participant = participants.get(front);
            return participant == null || participant.isDisturbed(age);
        });
    }

    private BodyGrid bodies(Predicate<Entity> chosen) {
        BodyGrid grid = new BodyGrid();
        for (Entity entity : world.entities()) {
            if (entity.isPresent() && chosen.test(entity)) {
                grid.add(entity);
            }
        }
        return grid;
    }
}
