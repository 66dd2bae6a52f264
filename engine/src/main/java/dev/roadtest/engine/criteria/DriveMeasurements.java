package dev.roadtest.engine.criteria;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Route;
import dev.roadtest.api.Setting;
import dev.roadtest.engine.geometry.Footprint;
import dev.roadtest.engine.geometry.Neighbour;
import dev.roadtest.engine.geometry.SweptCollision;
import dev.roadtest.engine.recording.RecordedDrive;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.engine.score.CollisionFault;
import dev.roadtest.spi.Collision;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Scene;
import dev.roadtest.spi.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Follows a drive tick by tick, in constant memory. */
public final class DriveMeasurements {
    /** Metres beyond which an actor is nobody's lead. */
    private static final double LEAD_RANGE = 200;
    /** Seconds over which jerk is taken, so that it does not depend on the step. */
    private static final double JERK_WINDOW = 0.5;
    /** Metres of height, and more for each metre apart, beyond which an actor is on a bridge or under one. */
    private static final double OTHER_LEVEL = 4;

    private static final double GRADE = 0.2;

    private final List<TickCriterion> tickCriteria = new ArrayList<>();
    private final Map<Metric, RunningExtreme> extremes = new EnumMap<>(Metric.class);
    private final Map<String, Collision> collisions = new LinkedHashMap<>();
    private final Map<String, Double> leadOver = new HashMap<>();
    private final Deque<Double> accelerations = new ArrayDeque<>();
    private final Map<Setting<Boolean>, TickCriterion> rules = new LinkedHashMap<>();
    private final RoadNetwork roads;
    private final OnRoadCriterion onRoad;
    private final ScoreMeasurement scorer;
    private final double start;
    private final PlanningTimeCriterion planningTime = new PlanningTimeCriterion();
    private final EncounterLog encounters = new EncounterLog();
    private final OptionalDouble goal;
    private final double step;
    private @Nullable ProgressCriterion progressRule;
    private @Nullable TickState latest;
    private @Nullable Scene previous;
    private boolean judged;
    private double previousS;

    private double goalReachedAt = Double.NaN;
    private double progress;
    private double distance;

    /** Metres driven the way that the route runs, less those driven the other way. */
    private double advanced;

    private double previousSpeed;
    private double time;
    private double jerkSum;
    private long jerkCount;

    /** The figures of one tick; NaN where they do not apply. */
    public record TickMetrics(double gap, double ttc, double headway, double jerk) {}

    /** Takes the seconds a tick, and the drive whose place the ego takes. */
    public DriveMeasurements(Settings settings, RoadNetwork roads, double step, Optional<RecordedDrive> recorded) {
        this.roads = roads;
        onRoad = new OnRoadCriterion(roads, OnRoadCriterion.OVERHANG, recorded);
        scorer = new ScoreMeasurement(roads, step, recorded);
        start = recorded.map(RecordedDrive::start).orElse(0.0);
        this.goal = settings.get(Criteria.GOAL);
        this.step = step;
    }

    /**
     * Takes one tick.
     *
     * @param contacts what the simulator saw the ego touch
     */
    public TickMetrics observe(Scene scene, ActorState vehicle, DrivingTask task, List<String> contacts) {
        ActorState ego = vehicle.facing(task.gear());
        time = scene.time();
        judged = task.judged();
        Route route = task.route();
        Footprint body = Footprint.of(ego);
        Route.Frenet middle = route.project(body.x(), body.y(), task.position().s());
        RunningExtreme gap = RunningExtreme.least();
        RunningExtreme ttc = RunningExtreme.least();
        RunningExtreme headway = RunningExtreme.least();
        List<Neighbour> neighbours = new ArrayList<>();
        for (ActorState other : scene.actors()) {
            if (!canTouch(ego, other)) {
                continue;
            }
            Footprint shape = Footprint.of(other);
            double apart = body.distanceTo(shape);
            gap.offer(apart, time, other.name());
            offer(Metric.MIN_GAP, apart, other.name());
            if (apart <= 0
                    || contacts.contains(other.name())
                    || (apart < reach(ego, other) && grazed(vehicle, other))) {
                collide(ego, other);
            }
            if (apart > LEAD_RANGE) {
                continue;
            }
            Neighbour near = Neighbour.of(other, shape, body, middle, route);
            neighbours.add(near);
            leadOver.put(other.name(), -near.gap() - near.span());
            if (near.leads()) {
                double closing = ego.speed() - near.speed();
                double untilHit = closing > 0 ? near.gap() / closing : Double.NaN;
                double untilThere = ego.speed() > 0 ? near.gap() / ego.speed() : Double.NaN;
                ttc.offer(untilHit, time, other.name());
                headway.offer(untilThere, time, other.name());
                offer(Metric.MIN_TTC, untilHit, other.name());
                offer(Metric.MIN_HEADWAY, untilThere, other.name());
            }
        }
        for (String contact : contacts) {
            collisions.putIfAbsent(
                    contact,
                    Collision.unlabelled(contact, time, Math.abs(ego.speed()), false, Collision.Responsibility.EGO));
        }
        TickState tick = new TickState(scene, ego, body, task, middle, neighbours);
        latest = tick;
        onRoad.observe(tick);
        advance(ego, task.position().s(), task.rerouted());
        if (judged) {
            for (TickCriterion criterion : tickCriteria) {
                criterion.observe(tick);
            }
            for (TickCriterion rule : rules.values()) {
                rule.observe(tick);
            }
            encounters.observe(tick, advanced);
            scorer.observe(tick, this);
        }
        previous = scene;
        return new TickMetrics(gap.value(), ttc.value(), headway.value(), watchComfort(vehicle));
    }

    /** As they stand after the latest tick. */
    public ConflictTracker conflicts() {
        return new ConflictTracker(
                Objects.requireNonNull(latest),
                encounters,
                progressRule().map(ProgressCriterion::lag).orElse(0.0));
    }

    /** Whether a planner keeps the ego standing or crawling just now, with nothing in its way. */
    public boolean isNeedlesslySlow() {
        return progressRule().filter(ProgressCriterion::isSlow).isPresent();
    }

    public PlanningTimeCriterion planningTime() {
        return planningTime;
    }

    /** False for the ego itself, and for an actor on a bridge above it or under one. */
    static boolean canTouch(ActorState ego, ActorState other) {
        double height = Math.abs(other.pose().z() - ego.pose().z());
        return !other.name().equals(ego.name())
                && (height <= OTHER_LEVEL
                        || height
                                <= OTHER_LEVEL
                                        + GRADE
                                                * Math.hypot(
                                                        other.pose().x() - ego.centerX(),
                                                        other.pose().y() - ego.centerY()));
    }

    /** The ego's first contact with each thing, in order. */
    public List<Collision> collisions() {
        return List.copyOf(collisions.values());
    }

    public int collisionCount() {
        return collisions.size();
    }

    /** Replaces each collision by one that says whether it was preventable. */
    public void label(UnaryOperator<Collision> labeller) {
        collisions.replaceAll((actor, hit) -> labeller.apply(hit));
    }

    /** The figures that were measured. */
    public Map<Metric, Double> metrics() {
        Map<Metric, Double> metrics = new EnumMap<>(Metric.class);
        extremes.forEach((metric, extreme) -> metrics.put(metric, extreme.value()));
        metrics.put(Metric.COLLISIONS, (double) collisions.size());
        metrics.put(Metric.MEAN_JERK, jerkSum / jerkCount);
        metrics.put(Metric.DISTANCE, distance);
        metrics.put(Metric.DURATION, duration());
        goal.ifPresent(metres -> metrics.put(Metric.COMPLETION, 100 * Math.min(1, Math.max(0, progress / metres))));
        rules.values().forEach(rule -> rule.measure(metrics));
        planningTime.measure(metrics);
        metrics.putAll(scorer.metrics(collisions()));
        metrics.values().removeIf(value -> value.isNaN());
        return metrics;
    }

    RunningExtreme extreme(Metric metric) {
        RunningExtreme extreme = extremes.get(metric);
        if (extreme == null) {
            extreme = switch (metric) {
                case MIN_GAP, MIN_TTC, MIN_HEADWAY -> RunningExtreme.least();
                default -> RunningExtreme.greatest();
            };
            extremes.put(metric, extreme);
        }
        return extreme;
    }

    /** Metres by which the ego's rear was ahead of that actor's front when last near it; NaN if it never was near. */
    double leadOver(String actor) {
        return leadOver.getOrDefault(actor, Double.NaN);
    }

    boolean isInOncomingLane() {
        return rules.get(Criteria.WRONG_WAY) instanceof WrongWayCriterion wrongWay && wrongWay.offends();
    }

    /** Whether the ego's front has passed the end of its route's roads. */
    public boolean isPastRouteEnd() {
        return latest != null && latest.distanceTo(latest.route().length()) < 0;
    }

    OnRoadCriterion onRoad() {
        return onRoad;
    }

    Optional<ProgressCriterion> progressRule() {
        return Optional.ofNullable(progressRule);
    }

    void watchProgress(ProgressCriterion rule) {
        progressRule = rule;
        rules.put(Criteria.PROGRESS, rule);
    }

    /** Those that are always measured, each by the setting that makes it count. */
    Map<Setting<Boolean>, TickCriterion> rules() {
        return rules;
    }

    List<TickCriterion> tickCriteria() {
        return tickCriteria;
    }

    /** The metres driven. */
    public double distance() {
        return distance;
    }

    double progress() {
        return progress;
    }

    /** The metres along the route that are left to the goal of the settings, if they give one. */
    public OptionalDouble leftToGoal() {
        return goal.isPresent() ? OptionalDouble.of(goal.getAsDouble() - progress) : goal;
    }

    double time() {
        return time;
    }

    double duration() {
        return (Double.isNaN(goalReachedAt) ? time : goalReachedAt) - start;
    }

    /** More metres than two actors can close in a tick without a jump, turning included. */
    private double reach(ActorState ego, ActorState other) {
        return 4 + 4 * step * (Math.abs(ego.speed()) + Math.abs(other.speed()));
    }

    private boolean grazed(ActorState ego, ActorState other) {
        ActorState egoBefore = previous == null ? null : previous.actor(ego.name());
        ActorState otherBefore = previous == null ? null : previous.actor(other.name());
        return egoBefore != null
                && otherBefore != null
                && !jumped(egoBefore, ego)
                && !jumped(otherBefore, other)
                && SweptCollision.firstContact(egoBefore, ego, otherBefore, other)
                        .isPresent();
    }

    /** A teleported actor did not cross the ground between its two places. */
    private boolean jumped(ActorState from, ActorState to) {
        double speed = Math.max(Math.abs(from.speed()), Math.abs(to.speed()));
        return Math.hypot(
                        to.pose().x() - from.pose().x(),
                        to.pose().y() - from.pose().y())
                > 2 * speed * step + 1;
    }

    private void collide(ActorState ego, ActorState other) {
        Footprint body = Footprint.of(ego);
        double relativeX = other.velocityX() - ego.velocityX();
        double relativeY = other.velocityY() - ego.velocityY();
        double forward = (other.centerX() - body.x()) * body.cos() + (other.centerY() - body.y()) * body.sin();
        boolean fromBehind =
                ego.speed() >= 0 && forward < -body.halfLength() && relativeX * body.cos() + relativeY * body.sin() > 0;
        collisions.computeIfAbsent(
                other.name(),
                name -> Collision.unlabelled(
                        name,
                        time,
                        Math.hypot(relativeX, relativeY),
                        fromBehind,
                        CollisionFault.of(ego, other, roads)));
        scorer.noteCollision(other.actor());
    }

    private void offer(Metric metric, double value, String other) {
        if (judged) {
            extreme(metric).offer(value, time, other);
        }
    }

    private void advance(ActorState ego, double s, boolean rerouted) {
        if (previous != null) {
            distance += Math.abs(ego.speed()) * step;
            advanced += ego.speed() * step;
            progress += rerouted ? ego.speed() * step : s - previousS;
        }
        previousS = s;
        if (goal.isPresent() && progress >= goal.getAsDouble() && Double.isNaN(goalReachedAt)) {
            goalReachedAt = time;
        }
    }

    private double watchComfort(ActorState ego) {
        double gain = ego.speed() + previousSpeed < 0 ? -ego.acceleration() : ego.acceleration();
        previousSpeed = ego.speed();
        offer(Metric.MAX_ACCELERATION, Math.max(0, gain), "");
        offer(Metric.MAX_DECELERATION, Math.max(0, -gain), "");
        offer(Metric.MAX_LATERAL_ACCELERATION, Math.abs(ego.speed() * ego.yawRate()), "");
        offer(Metric.MAX_SPEED, Math.abs(ego.speed()), "");
        accelerations.addLast(ego.acceleration());
        long ticks = Math.max(1, Math.round(JERK_WINDOW / step));
        if (accelerations.size() <= ticks) {
            return Double.NaN;
        }
        double jerk = (ego.acceleration() - accelerations.removeFirst()) / (ticks * step);
        offer(Metric.MAX_JERK, Math.abs(jerk), "");
        jerkSum += judged ? Math.abs(jerk) : 0;
        jerkCount += judged ? 1 : 0;
        return jerk;
    }
}
