package dev.roadtest.engine.run;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Command;
import dev.roadtest.api.Control;
import dev.roadtest.api.Image;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Trajectory;
import dev.roadtest.engine.criteria.Criteria;
import dev.roadtest.engine.criteria.Measurements;
import dev.roadtest.engine.sim.Tracker;
import dev.roadtest.engine.storyboard.Playback;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.Words;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Scene;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.Simulation;
import dev.roadtest.spi.Tick;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One case's ticks: storyboard, simulator, sensors, planner, tracker, criteria, listeners. */
final class Loop {
    /** The desired speed in m/s where neither scenario nor road gives one. */
    private static final double TOWN_SPEED = 50 / 3.6;

    private final Settings settings;
    private final Preparation prepared;
    private final Playback playback;
    private final Cockpit cockpit;
    private final Simulation simulation;
    private final Tracker tracker;
    private final Course course;
    private final Measurements measurements;
    private final String name;
    private final Entity entity;
    private final double step;
    private List<String> contacts = List.of();
    private @Nullable Command command;
    private boolean driving;
    private boolean drove;
    private String ending = "";

    Loop(Settings settings, Preparation prepared, Cockpit cockpit, Simulation simulation) {
        this.settings = settings;
        this.prepared = prepared;
        this.cockpit = cockpit;
        this.simulation = simulation;
        playback = prepared.playback();
        name = prepared.ego().actor().name();
        step = settings.get(RunSettings.STEP);
        tracker = new Tracker(prepared.limits());
        course = new Course(playback, egoIn(prepared.frame().fromScenario(playback.scene())));
        entity = playback.entity(name);
        measurements = prepared.criteria().measure(prepared.loaded().roads(), playback.criteria(), step);
    }

    /** Plays the case to its end. Returns the checks on how it ended. */
    List<Check> run(Consumer<Tick> listener) {
        double limit = settings.get(RunSettings.TIME_LIMIT);
        boolean collisionEnds = !settings.get(Criteria.COLLISION).equals("off");
        long ticksPerPlan = Math.round(cockpit.period() / step);
        List<Check> checks = new ArrayList<>();
        for (long tick = 0; ending.isEmpty(); tick++) {
            Tick done = tick(tick % ticksPerPlan == 0);
            listener.accept(done);
            Optional<String> end = playback.ending();
            if (collisionEnds && measurements.collisionCount() > 0) {
                ending = "a collision";
            } else if (end.isPresent()) {
                ending = end.get();
            } else if (done.time() >= limit - step / 2) {
                ending = playback.isEndless()
                        ? "limits.time, as nothing in the scenario ends it"
                        : "the scenario had not ended after limits.time, " + limit + " s";
                if (!playback.isEndless()) {
                    checks.add(Criteria.fact(
                            "finished",
                            false,
                            ending + "; it waits for " + playback.awaited() + ", and " + name + " drives at "
                                    + Words.number(done.ego().speed()) + " m/s",
                            name,
                            done.time()));
                }
            } else {
                playback.step(step, scene -> simulate(scene, done.control()));
                ending = entity.isPresent() ? "" : "the scenario deleted the ego";
            }
        }
        Optional<Playback.Exit> exit = playback.exit();
        if (exit.isPresent() || playback.canSucceed()) {
            checks.add(Criteria.fact(
                    "exit",
                    exit.map(Playback.Exit::success).orElse(false),
                    exit.map(Playback.Exit::cause).orElse("the scenario never reached its exitSuccess"),
                    name,
                    playback.scene().time()));
        }
        if (cockpit.occupied() && !drove) {
            checks.add(Criteria.fact("takeover", false, "the planner never got to drive " + name, name, Double.NaN));
        }
        return checks;
    }

    String ending() {
        return ending;
    }

    Measurements measurements() {
        return measurements;
    }

    private Tick tick(boolean planDue) {
        Scene scene = prepared.frame().fromScenario(playback.scene());
        ActorState ego = egoIn(scene);
        List<String> events = new ArrayList<>(playback.drainEvents());
        boolean tookOver = passControl(events);
        if (driving && Math.min(ego.speed(), entity.requestedSpeed().orElse(0)) < -1) {
            throw new InputException(
                    prepared.ego().position(), name + " is to reverse, but a planner drives forwards only");
        }
        boolean rerouted = course.follow(ego, tookOver);
        int collisions = measurements.collisionCount();
        Measurements.Figures figures =
                measurements.observe(scene, ego, course.route(), course.position(), rerouted, contacts);
        if (measurements.collisionCount() > collisions) {
            measurements.collisions().stream()
                    .skip(collisions)
                    .forEach(hit -> events.add("collision with " + hit.actor()));
        }

        Trajectory plan = null;
        List<Image> images = List.of();
        double planningTime = Double.NaN;
        if (cockpit.occupied() && (planDue || (driving && rerouted))) {
            images = cockpit.cameras().isEmpty() ? List.of() : simulation.images();
            Observation observation = cockpit.observe(scene, ego, course, desiredSpeed(), images);
            long start = System.nanoTime();
            if (driving) {
                command = cockpit.plan(observation);
                plan = command instanceof Trajectory trajectory ? trajectory : null;
                planningTime = (System.nanoTime() - start) / 1e9;
            } else {
                cockpit.watch(observation);
            }
        }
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
                cockpit.takeShown(),
                figures.gap(),
                figures.ttc(),
                figures.headway(),
                figures.jerk(),
                planningTime,
                cockpit.values(),
                events,
                images);
    }

    /** Returns whether the planner has just taken over. */
    private boolean passControl(List<String> events) {
        boolean due = cockpit.occupied() && (!prepared.ego().hasActivation() || entity.isControllerActive());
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
        boolean controlled = control != null && !course.teleported();
        Simulation.Outcome outcome =
                control != null && controlled ? simulation.drive(scene, control) : simulation.mirror(scene);
        contacts = outcome.contacts();
        if (!controlled) {
            return scripted;
        }
        drove = true;
        ActorState ego = outcome.ego();
        if (!Double.isFinite(ego.pose().x() + ego.pose().y() + ego.pose().heading() + ego.speed())) {
            throw new BrokenException("the simulator gave the ego a non-finite state at " + scene.time() + " s");
        }
        return prepared.frame().toScenario(scripted, ego);
    }

    private double desiredSpeed() {
        double scripted = entity.requestedSpeed().orElse(0);
        double limit = course.route().at(course.position().s()).speedLimit();
        double fallback = Double.isFinite(limit) ? limit : TOWN_SPEED;
        return settings.get(RunSettings.EGO_SPEED).orElse(scripted > 0 ? scripted : fallback);
    }

    private ActorState egoIn(Scene scene) {
        return Objects.requireNonNull(scene.actor(name));
    }
}
