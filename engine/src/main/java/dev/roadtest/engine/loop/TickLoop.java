package dev.roadtest.engine.loop;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Command;
import dev.roadtest.api.Control;
import dev.roadtest.api.Image;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Route;
import dev.roadtest.api.Trajectory;
import dev.roadtest.engine.criteria.ConflictTracker;
import dev.roadtest.engine.criteria.Criteria;
import dev.roadtest.engine.criteria.DriveMeasurements;
import dev.roadtest.engine.criteria.DrivingTask;
import dev.roadtest.engine.planner.PlannerHost;
import dev.roadtest.engine.recording.OpenEndedRoute;
import dev.roadtest.engine.recording.RecordedDrive;
import dev.roadtest.engine.sensors.ObjectSensor;
import dev.roadtest.engine.storyboard.Playback;
import dev.roadtest.engine.storyboard.ScenarioOutlook;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.suite.PreparedCase;
import dev.roadtest.engine.suite.RunSettings;
import dev.roadtest.engine.tracker.TrajectoryTracker;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Collision;
import dev.roadtest.spi.Scene;
import dev.roadtest.spi.SensedObjects;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.Simulation;
import dev.roadtest.spi.Tick;
import dev.roadtest.support.MessageText;
import dev.roadtest.support.ObservationSnapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One case's ticks: storyboard, simulator, sensors, planner, tracker, criteria, listeners. */
public final class TickLoop {
    /** The desired speed in m/s where neither scenario nor road gives one. */
    private static final double TOWN_SPEED = 50 / 3.6;

    /** The least seconds that a planner must drive, and the metres that the ego must move, to show anything. */
    private static final double LEAST_DRIVE = 0.5;

    private static final double LEAST_DISTANCE = 0.5;

    private final Settings settings;
    private final PreparedCase prepared;
    private final Playback playback;
    private final PlannerHost host;
    private final Simulation simulation;
    private final ObjectSensor objectSensor;
    private final TrajectoryTracker tracker;
    private final EgoRoute egoRoute;
    private final DriveMeasurements measurements;
    private final ScenarioOutlook outlook;
    private final DriveHistory history;
    private final CommandLatency latency;
    private final List<CollisionContext> collisions = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final String name;
    private final Entity entity;
    private final double step;
    private List<String> contacts = List.of();
    private @Nullable OpenEndedRoute openEnded;
    private @Nullable Command command;
    private boolean driving;
    private boolean judged;

    /** Whether the driver under test brought the ego to where it is on this tick. */
    private boolean controlled;

    private boolean everJudged;
    private double driven;
    private Optional<String> undrivenMishap = Optional.empty();

    TickLoop(Settings settings, PreparedCase prepared, PlannerHost host, Simulation simulation) {
        this.settings = settings;
        this.prepared = prepared;
        this.host = host;
        this.simulation = simulation;
        playback = prepared.playback();
        name = prepared.ego().actor().name();
        step = settings.get(RunSettings.STEP);
        objectSensor = host.objectSensor();
        tracker = new TrajectoryTracker(host.dynamics());
        egoRoute = new EgoRoute(playback, egoIn(prepared.frame().fromScenario(playback.scene())));
        entity = playback.entity(name);
        outlook = playback.outlook(entity);
        controlled = !host.hasPlanner()
                && !prepared.awaitsActivation()
                && prepared.recorded().isEmpty();
        history = new DriveHistory(host.dynamics(), step);
        latency = new CommandLatency(host.dynamics(), host.delay(), step);
        measurements = prepared.criteria()
                .measure(prepared.loaded().roads(), playback.criteria(), step, host.hasPlanner(), prepared.recorded());
    }

    /**
     * How a drive went, beside what the criteria measured.
     *
     * @param checks those on how it ended
     * @param spoiled what went wrong while the driver under test was not in charge, so that no check counts
     * @param untested why passing every check would show nothing
     */
    public record DriveOutcome(
            String ending,
            List<Check> checks,
            List<CollisionContext> collisions,
            List<String> warnings,
            Optional<String> spoiled,
            Optional<String> untested) {}

    /** Plays the case to its end. */
    DriveOutcome run(Consumer<Tick> listener) {
        EndingRule rule = new EndingRule(prepared, outlook, measurements, settings.get(RunSettings.TIME_LIMIT), step);
        long ticksPerPlan = Math.round(host.period() / step);
        Optional<EndingRule.CaseEnding> ending = Optional.empty();
        for (long tick = 0; ending.isEmpty(); tick++) {
            Tick done = tick(tick % ticksPerPlan == 0);
            listener.accept(done);
            ending = undrivenMishap
                    .map(EndingRule.CaseEnding::of)
                    .or(() -> rule.after(done, host.hasPlanner() ? driven : Double.POSITIVE_INFINITY));
            if (ending.isEmpty()) {
                playback.step(step, scene -> simulate(scene, done.control()));
                ending = entity.isPresent()
                        ? ending
                        : Optional.of(EndingRule.CaseEnding.of("the scenario deleted the ego"));
            }
        }
        measurements.planningTime().warning(host.period()).ifPresent(warnings::add);
        Optional<String> spoiled = undrivenMishap.or(() -> host.hasPlanner() && driven == 0
                ? Optional.of("the planner never got to drive " + name + ": " + outlook.missingTakeover())
                : Optional.empty());
        return new DriveOutcome(
                ending.get().cause(), checks(ending.get()), collisions, warnings, spoiled, untested(ending.get()));
    }

    private List<Check> checks(EndingRule.CaseEnding ending) {
        List<Check> checks = new ArrayList<>();
        double time = playback.scene().time();
        ending.missedGoal().ifPresent(cause -> checks.add(Criteria.fact("finished", false, cause, name, time)));
        Optional<Playback.ScenarioExit> exit = playback.exit();
        if (prepared.recorded().isEmpty() && (exit.isPresent() || playback.canSucceed())) {
            checks.add(Criteria.fact(
                    "exit",
                    exit.map(Playback.ScenarioExit::success).orElse(false),
                    exit.map(Playback.ScenarioExit::cause).orElse("the scenario never reached its exitSuccess"),
                    name,
                    time));
        }
        return checks;
    }

    /** A scenario that gives its own verdict knows best what it needed. A recording, and a crash, is a situation met. */
    private Optional<String> untested(EndingRule.CaseEnding ending) {
        if (playback.exit().isPresent()
                || prepared.recorded().isPresent()
                || prepared.criteria().hasCrashed(measurements)) {
            return Optional.empty();
        }
        String missing = outlook.missingManoeuvres().entrySet().stream()
                .filter(event -> prepared.criteria().needsManoeuvre(event.getKey()))
                .map(event -> event.getKey() + " never fired: " + event.getValue())
                .collect(Collectors.joining("; "));
        if (!missing.isEmpty()) {
            return Optional.of(missing);
        }
        if (!host.hasPlanner() || ending.cutShort().isPresent()) {
            return ending.cutShort();
        }
        if (driven < LEAST_DRIVE) {
            return Optional.of("the planner drove for only " + MessageText.number(driven) + " s");
        }
        ConflictTracker conflicts = measurements.conflicts();
        boolean idle = measurements.distance() < LEAST_DISTANCE
                && !conflicts.anyMet()
                && egoRoute.signals(playback.scene()).isEmpty();
        return conflicts
                .unmet()
                .or(() -> idle ? Optional.of(name + " never moved, and met nothing") : Optional.empty());
    }

    DriveMeasurements measurements() {
        return measurements;
    }

    private Tick tick(boolean planDue) {
        Scene scene = prepared.frame().fromScenario(playback.scene());
        ActorState ego = egoIn(scene);
        List<String> events = new ArrayList<>(playback.drainEvents());
        boolean tookOver = passControl(events);
        if (tookOver || egoRoute.teleported()) {
            latency.restart(ego);
        }
        boolean rerouted = egoRoute.follow(ego, tookOver);
        DrivingTask task = new DrivingTask(
                egoRoute.route(),
                egoRoute.position(),
                rerouted,
                desiredSpeed(),
                egoRoute.gear(),
                egoRoute.signals(scene),
                judged);
        DriveMeasurements.TickMetrics figures = measure(scene, ego, task, events);
        Trajectory plan = null;
        List<Image> images = List.of();
        SensedObjects sensed = null;
        double planningTime = Double.NaN;
        if (host.hasPlanner() && (planDue || (driving && rerouted))) {
            images = host.cameras().isEmpty() ? List.of() : simulation.images();
            sensed = objectSensor.sense(scene, ego, task.route(), task.position());
            Observation observation = new ObservationSnapshot(
                    scene.time(),
                    ego,
                    shownRoute(task.route()),
                    task.position(),
                    task.desiredSpeed(),
                    sensed == null ? List.of() : sensed.objects(),
                    images,
                    task.signals(),
                    task.gear(),
                    egoRoute.mapSource(measurements.leftToGoal()));
            long start = System.nanoTime();
            if (driving) {
                Command answer = host.plan(observation);
                latency.add(answer, scene.time());
                plan = answer instanceof Trajectory trajectory ? trajectory : null;
                planningTime = (System.nanoTime() - start) / 1e9;
                measurements.planningTime().add(planningTime, scene.time());
            } else {
                host.watch(observation);
            }
            host.reveal(observation, scene);
        } else {
            objectSensor.pass(scene, ego, task.route(), task.position());
        }
        command = driving ? latency.inForce(scene.time()) : null;
        Control control = command instanceof Trajectory trajectory
                ? tracker.follow(trajectory, ego, scene.time())
                : (Control) command;
        List<ActorState> others = new ArrayList<>(scene.actors());
        others.removeIf(other -> other.name().equals(name));
        return new Tick(
                scene.time(),
                ego,
                Collections.unmodifiableList(others),
                control,
                plan,
                host.takeShown(),
                figures.gap(),
                figures.ttc(),
                figures.headway(),
                figures.jerk(),
                planningTime,
                host.values(),
                events,
                images,
                sensed,
                host.takeDrawings(),
                scene.environment(),
                egoRoute.newSignals(scene));
    }

    private DriveMeasurements.TickMetrics measure(Scene scene, ActorState ego, DrivingTask task, List<String> events) {
        boolean clean = !controlled && prepared.criteria().mishap(measurements).isEmpty();
        DriveMeasurements.TickMetrics figures = measurements.observe(scene, ego, task, contacts);
        history.add(scene, ego, task);
        for (Collision hit : measurements.collisionCount() > collisions.size()
                ? measurements.collisions().subList(collisions.size(), measurements.collisionCount())
                : List.<Collision>of()) {
            events.add("collision with " + hit.actor());
            ActorState other = scene.actor(hit.actor());
            double course = ego.facing(task.gear()).pose().heading();
            boolean oncoming = other != null
                    && other.velocityX() * Math.cos(course) + other.velocityY() * Math.sin(course)
                            < -0.7 * Math.abs(other.speed());
            collisions.add(new CollisionContext(
                    hit,
                    history.isCoveredByR157(hit.actor()),
                    outlook.startedManoeuvres(),
                    Math.abs(ego.speed()),
                    oncoming,
                    history.lastBrakingTime(hit.actor())));
        }
        if (clean) {
            String when = everJudged ? "while the scenario drove it" : "before the takeover";
            undrivenMishap = prepared.criteria()
                    .mishap(measurements)
                    .map(what -> what + " at " + MessageText.number(scene.time()) + " s, " + when);
        }
        return figures;
    }

    /** Returns whether the planner has just taken over. With no planner, the script is judged from the same moment on. */
    private boolean passControl(List<String> events) {
        if (host.hasPlanner() && driven == 0 && !entity.isControllerActive()) {
            outlook.overdueTakeover().ifPresent(event -> {
                entity.activateController(true, true);
                warnings.add(
                        "warning: the event " + event
                                + " cannot fire, as its time came before it was first evaluated; the planner takes over all the same");
            });
        }
        judged = !prepared.awaitsActivation()
                || entity.isControllerActive()
                || (!host.hasPlanner() && outlook.overdueTakeover().isPresent());
        boolean due = host.hasPlanner() && judged;
        if (due == driving) {
            return false;
        }
        driving = due;
        command = null;
        entity.setTakenOver(driving);
        events.add(driving ? "the planner takes over" : "the planner hands back");
        return driving;
    }

    private Scene simulate(Scene scripted, @Nullable Control control) {
        Scene scene = prepared.frame().fromScenario(scripted);
        controlled = host.hasPlanner() ? control != null && !egoRoute.teleported() : judged;
        everJudged |= controlled;
        Simulation.StepResult outcome = control == null || !controlled
                ? simulation.mirror(scene)
                : command instanceof Trajectory plan
                        ? simulation.follow(scene, latency.atActuators(control), plan)
                        : simulation.drive(scene, latency.atActuators(control));
        contacts = outcome.contacts();
        if (control == null || !controlled) {
            return scripted;
        }
        driven += step;
        ActorState ego = outcome.ego();
        if (!Double.isFinite(ego.pose().x() + ego.pose().y() + ego.pose().heading() + ego.speed())) {
            throw new BrokenException("the simulator gave the ego a non-finite state at " + scene.time() + " s");
        }
        return prepared.frame().toScenario(scripted, ego);
    }

    private Route shownRoute(Route route) {
        if (prepared.recorded().isEmpty()) {
            return route;
        }
        openEnded = openEnded != null && openEnded.mapped().equals(route) ? openEnded : new OpenEndedRoute(route);
        return openEnded;
    }

    private double desiredSpeed() {
        double scripted = prepared.recorded().isPresent()
                ? 0
                : egoRoute.gear().sign() * entity.requestedSpeed().orElse(0);
        double limit = egoRoute.route().at(egoRoute.position().s()).speedLimit();
        double fallback = Double.isFinite(limit)
                ? limit
                : prepared.recorded().map(RecordedDrive::topSpeed).orElse(TOWN_SPEED);
        return settings.get(RunSettings.EGO_SPEED)
                .orElse(
                        scripted > 0
                                ? scripted
                                : entity.isAskedToStop() && prepared.recorded().isEmpty() ? 0 : fallback);
    }

    private ActorState egoIn(Scene scene) {
        return Objects.requireNonNull(scene.actor(name));
    }
}
