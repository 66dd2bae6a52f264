package dev.roadtest.engine.loop;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Control;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.engine.criteria.DrivingTask;
import dev.roadtest.engine.geometry.DrivingCorridor;
import dev.roadtest.engine.geometry.Footprint;
import dev.roadtest.engine.geometry.Neighbour;
import dev.roadtest.engine.vehicle.VehicleDynamics;
import dev.roadtest.engine.vehicle.VehicleModel;
import dev.roadtest.spi.Scene;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** The last half minute of a drive, from which a collision is explained. */
final class DriveHistory {
    private static final double SECONDS = 30;

    /** Seconds past a collision for which an ego that braked must stay clear. */
    private static final double AFTERWARDS = 8;

    /** The m/s from which an actor moves. */
    private static final double MOVING = 0.1;

    /** One tick. Its route and its place on it are the ego's, and the ego faces along that route. */
    private record HistoryEntry(Scene scene, ActorState ego, Route route, Route.Frenet position, boolean judged) {}

    private final Deque<HistoryEntry> entries = new ArrayDeque<>();
    private final VehicleDynamics dynamics;
    private final double step;

    /** Takes the seconds a tick. */
    DriveHistory(VehicleDynamics dynamics, double step) {
        this.dynamics = dynamics;
        this.step = step;
    }

    void add(Scene scene, ActorState ego, DrivingTask task) {
        entries.add(new HistoryEntry(scene, ego.facing(task.gear()), task.route(), task.position(), task.judged()));
        if (entries.size() > SECONDS / step) {
            entries.remove();
        }
    }

    /**
     * Whether UN R157's models cover the ego's present conflict with an actor: it has driven the ego's way, as one that
     * cuts in or brakes has, or it stood behind a lead that then cut out.
     */
    boolean isCoveredByR157(String actor) {
        for (Iterator<HistoryEntry> back = entries.descendingIterator(); back.hasNext(); ) {
            HistoryEntry entry = back.next();
            ActorState state = entry.scene.actor(actor);
            if (state != null && Math.abs(state.speed()) > MOVING) {
                Neighbour seen = neighbour(entry, state);
                double speed = Math.hypot(seen.speed(), seen.sideSpeed());
                return DrivingCorridor.direction(speed, seen.speed() / speed) == DrivingCorridor.RelativeDirection.SAME;
            }
        }
        return entries.stream().anyMatch(entry -> wasBehindMovingLead(entry, actor));
    }

    /**
     * The latest time at which full braking along the driven path would have kept the ego clear of the actor that it
     * touches now; NaN if there is none. The actor moves as it did, and then on as it does now.
     */
    double lastBrakingTime(String actor) {
        List<HistoryEntry> all = List.copyOf(entries);
        if (all.get(all.size() - 1).scene.actor(actor) == null) {
            return Double.NaN;
        }
        double[] driven = new double[all.size()];
        for (int i = 1; i < all.size(); i++) {
            Pose from = all.get(i - 1).ego.pose();
            Pose to = all.get(i).ego.pose();
            driven[i] = driven[i - 1] + Math.hypot(to.x() - from.x(), to.y() - from.y());
        }
        int deadTicks = (int) Math.ceil(dynamics.acceleration().delay() / step - 1e-6);
        for (int start = all.size() - 2; start >= deadTicks && all.get(start - deadTicks).judged; start--) {
            if (staysClear(all, driven, start, actor)) {
                return all.get(start - deadTicks).scene.time();
            }
        }
        return Double.NaN;
    }

    private boolean staysClear(List<HistoryEntry> all, double[] driven, int start, String actor) {
        HistoryEntry first = all.get(start);
        VehicleModel brakes = dynamics.model(new ActorState(
                first.ego.actor(),
                Pose.of(0, 0, 0),
                Math.abs(first.ego.speed()),
                0,
                0,
                first.ego.speed() < 0 ? -first.ego.acceleration() : first.ego.acceleration(),
                0));
        brakes.setSlope(
                first.ego.speed() < 0
                        ? -first.ego.pose().pitch()
                        : first.ego.pose().pitch(),
                0);
        Control full = new Control(-dynamics.limits().maxDeceleration(), 0);
        int last = all.size() - 1;
        int on = start;
        Footprint stopped = Footprint.of(first.ego);
        for (int tick = start + 1; tick <= last + AFTERWARDS / step; tick++) {
            double distance = driven[start]
                    + brakes.step(full, step, first.scene.environment().friction())
                            .pose()
                            .x();
            while (on < last && driven[on + 1] <= distance) {
                on++;
            }
            ActorState other = all.get(Math.min(tick, last)).scene.actor(actor);
            ActorState ego = all.get(on).ego;
            stopped = moved(
                    ego,
                    Math.copySign(distance - driven[on], ego.speed()),
                    ego.pose().heading());
            if (other != null && stopped.overlaps(later(other, Math.max(0, tick - last) * step))) {
                return false;
            }
        }
        return !isReachedLater(stopped, stateIn(all.get(last), actor));
    }

    /** An actor that comes head-on reaches an ego that has stopped, however early. */
    private boolean isReachedLater(Footprint ego, ActorState other) {
        double gap = Double.POSITIVE_INFINITY;
        for (double time = AFTERWARDS; gap > 0; time += step) {
            double next = ego.distanceTo(later(other, time));
            if (next > gap - 1e-3) {
                return false;
            }
            gap = next;
        }
        return true;
    }

    /** One that brakes goes on braking until it stands. */
    private static Footprint later(ActorState actor, double seconds) {
        double speed = Math.hypot(actor.velocityX(), actor.velocityY());
        double braking = Math.max(0, -actor.acceleration() * Math.signum(actor.speed()));
        double time = braking > 0 ? Math.min(seconds, speed / braking) : seconds;
        return moved(actor, (speed - braking * time / 2) * time, Math.atan2(actor.velocityY(), actor.velocityX()));
    }

    private static Footprint moved(ActorState actor, double metres, double direction) {
        Pose at = actor.pose();
        return Footprint.of(
                actor.actor().box(),
                at.x() + metres * Math.cos(direction),
                at.y() + metres * Math.sin(direction),
                at.heading());
    }

    private static boolean wasBehindMovingLead(HistoryEntry entry, String actor) {
        ActorState target = entry.scene.actor(actor);
        if (target == null || entry.scene.actors().size() < 3) {
            return false;
        }
        Neighbour hidden = neighbour(entry, target);
        return hidden.leads()
                && entry.scene.actors().stream()
                        .filter(other -> other.speed() > MOVING && !other.name().equals(entry.ego.name()))
                        .map(other -> neighbour(entry, other))
                        .anyMatch(lead ->
                                lead.leads() && lead.speed() > Math.abs(lead.sideSpeed()) && lead.gap() < hidden.gap());
    }

    private static ActorState stateIn(HistoryEntry entry, String actor) {
        return Objects.requireNonNull(entry.scene.actor(actor));
    }

    private static Neighbour neighbour(HistoryEntry entry, ActorState other) {
        Footprint body = Footprint.of(entry.ego);
        return Neighbour.of(other, body, entry.route.project(body.x(), body.y(), entry.position.s()), entry.route);
    }
}
