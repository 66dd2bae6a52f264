package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.engine.storyboard.flow.Element;
import dev.roadtest.engine.storyboard.flow.Stage;
import dev.roadtest.engine.storyboard.flow.Trigger;
import dev.roadtest.engine.storyboard.term.StoryboardElementState;
import dev.roadtest.engine.storyboard.term.StoryboardElementType;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.World;
import dev.roadtest.engine.xosc.Scenario;
import dev.roadtest.engine.xosc.model.Actions;
import dev.roadtest.engine.xosc.model.Document;
import dev.roadtest.engine.xosc.model.Stories;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Scene;
import dev.roadtest.spi.SourcePosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One playing of a scenario. Faults of the file are {@link InputException}s. */
public final class Playback {
    private final Scenario scenario;
    private final World world;
    private final Stage stage;
    private final Cast cast;
    private final List<Element> elements = new ArrayList<>();
    private final List<Element> stories;
    private final @Nullable Trigger stopTrigger;
    private Optional<String> ending = Optional.empty();

    private record Step(Entity actor, Actions.PrivateAction action) {}

    /** Checks every reference, runs Init and evaluates the triggers of time 0. */
    public Playback(Scenario scenario, RoadNetwork roads) {
        this.scenario = scenario;
        world = new World(new NetworkTerrain(roads));
        stage = new Stage(world::time);
        cast = new Cast(world, roads, scenario.model().entities.scenarioObject);
        Stories.Storyboard storyboard = scenario.model().storyboard;
        ActionFactory actions = new ActionFactory(world, cast);
        TriggerFactory triggers = new TriggerFactory(world, cast, elements);
        stories = storyboard.story.stream()
                .map(new StoryBuilder(stage, actions, triggers, elements)::story)
                .toList();
        stopTrigger = triggers.of(storyboard.stopTrigger);
        triggers.checkReferences();
        init(storyboard.init, actions);
        stories.forEach(Element::standBy);
        evaluate();
    }

    /**
     * Advances {@code dt} seconds.
     *
     * @param driver is shown the scene once the scripted entities have moved, and returns it with the new state of an
     *     entity that was taken over
     */
    public void step(double dt, UnaryOperator<Scene> driver) {
        world.advanceClock(dt);
        stage.step(dt);
        world.move(dt);
        stage.settle();
        Entity broken = world.brokenEntity();
        if (broken != null) {
            throw new InputException(
                    SourcePosition.of(scenario.file()),
                    broken.name() + " has no finite state at " + world.time() + " s");
        }
        world.adopt(driver.apply(world.scene()));
        evaluate();
    }

    public Scene scene() {
        return world.scene();
    }

    public List<Participant> participants() {
        return cast.participants();
    }

    public Entity entity(String name) {
        return cast.entity(name, scenario.model());
    }

    /** The transitions since the last call, in words. */
    public List<String> drainEvents() {
        return stage.drainLog();
    }

    /** Why the scenario is over, once it is. */
    public Optional<String> ending() {
        return ending;
    }

    public Set<String> eventNames() {
        return events().map(Element::name).collect(Collectors.toSet());
    }

    /** The likely cause for each event that has not started, by name. */
    public Map<String, String> unfiredEvents() {
        Map<String, String> causes = new LinkedHashMap<>();
        events().filter(event -> !event.hasStarted())
                .forEach(event -> causes.putIfAbsent(event.name(), event.diagnose()));
        return causes;
    }

    private Stream<Element> events() {
        return elements.stream().filter(element -> element.type() == StoryboardElementType.EVENT);
    }

    /** Init's actions are simultaneous, so each waits for those that it refers to. */
    private void init(Stories.Init init, ActionFactory actions) {
        List<Step> steps = new ArrayList<>();
        for (Stories.Private group : init.actions.privates) {
            group.privateAction.forEach(action -> steps.add(new Step(cast.entity(group.entityRef, group), action)));
        }
        steps.sort(Comparator.comparingInt(Playback::phase));
        while (!steps.isEmpty()) {
            Step next = steps.stream()
                    .filter(step -> steps.stream()
                            .noneMatch(other -> phase(other) <= phase(step)
                                    && other.actor.name().equals(reference(step))))
                    .findFirst()
                    .filter(step -> phase(step) == phase(steps.get(0)))
                    .orElseThrow(() -> steps.get(0).action.error("Init's actions refer to each other in a cycle"));
            steps.remove(next);
            stage.start(actions.of(next.action, next.actor).get());
        }
        for (Document.ScenarioObject object : scenario.model().entities.scenarioObject) {
            if (!entity(object.name).isPresent()) {
                throw object.error("Init gives " + object.name + " no position");
            }
        }
    }

    private static int phase(Step step) {
        Actions.LongitudinalAction along = step.action.longitudinalAction;
        return step.action.teleportAction != null ? 0 : along != null && along.speedAction != null ? 1 : 2;
    }

    private static @Nullable String reference(Step step) {
        return Optional.ofNullable(step.action.teleportAction)
                .map(teleport -> teleport.position.relativeLanePosition)
                .map(position -> position.entityRef)
                .or(() -> Optional.ofNullable(step.action.longitudinalAction)
                        .map(along -> along.speedAction)
                        .map(speed -> speed.speedActionTarget.relativeTargetSpeed)
                        .map(target -> target.entityRef))
                .orElse(null);
    }

    private void evaluate() {
        world.observe();
        stories.forEach(Element::collect);
        stories.forEach(Element::evaluate);
        stories.forEach(Element::collect);
        if (stopTrigger != null && stopTrigger.fires(world.time())) {
            ending = Optional.of("the stop trigger: " + stopTrigger.cause());
        } else if (stopTrigger == null
                && stories.stream().allMatch(story -> story.isIn(StoryboardElementState.COMPLETE_STATE))) {
            ending = Optional.of("all stories are complete, and there is no stop trigger");
        }
    }
}
