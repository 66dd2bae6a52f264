package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.storyboard.flow.Reachability;
import dev.roadtest.engine.storyboard.flow.StoryboardElement;
import dev.roadtest.engine.storyboard.flow.TriggerEvaluator;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.xosc.model.term.StoryboardElementType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a scenario has put before an ego so far, and what it still can. */
public final class ScenarioOutlook {
    private final BuiltScenario built;
    private final @Nullable TriggerEvaluator stopTrigger;
    private final Entity ego;
    private final List<StoryboardElement> manoeuvres;

    ScenarioOutlook(BuiltScenario built, @Nullable TriggerEvaluator stopTrigger, Entity ego) {
        this.built = built;
        this.stopTrigger = stopTrigger;
        this.ego = ego;
        manoeuvres = built.manoeuvres(ego);
        ego.markAsEgo();
    }

    /** Whether the stop trigger can still fire. One that also means to end the case at a standstill sets a standing ego no goal. */
    public Reachability ofStopTrigger() {
        if (stopTrigger == null) {
            return Reachability.EXCLUDED;
        }
        Reachability prospect = stopTrigger.prospect();
        return prospect == Reachability.GOAL && stopTrigger.acceptsStandingEgo() ? Reachability.STALLED : prospect;
    }

    /** Whether an event can still start, an act be stopped, or an action change anything. */
    public Reachability ofStories() {
        Reachability any = built.scheduler().prospect();
        for (StoryboardElement element : built.elements()) {
            if (any == Reachability.PENDING) {
                break;
            }
            any = any.or(
                    element.type() == StoryboardElementType.EVENT
                            ? element.prospect()
                            : element.awaitsStop() ? Reachability.GOAL : Reachability.STALLED);
        }
        return any;
    }

    /** Whether any is among the {@link #missingManoeuvres}. */
    public boolean missesManoeuvre() {
        return manoeuvres.stream().anyMatch(ScenarioOutlook::isMissing);
    }

    /** Why each manoeuvre has not taken place, by name. Those that are {@linkplain Reachability#EXCLUDED excluded} do not count. */
    public Map<String, String> missingManoeuvres() {
        Map<String, String> causes = new LinkedHashMap<>();
        manoeuvres.stream()
                .filter(ScenarioOutlook::isMissing)
                .forEach(event -> causes.putIfAbsent(event.name(), event.diagnose()));
        return causes;
    }

    /** The time in seconds at which each manoeuvre that took place last started, by its path. */
    public Map<String, Double> startedManoeuvres() {
        Map<String, Double> times = new LinkedHashMap<>();
        manoeuvres.stream()
                .filter(StoryboardElement::hasStarted)
                .forEach(event -> times.put(event.path(), event.startedAt()));
        return times;
    }

    /** The name of an event that is to activate the ego's controller, but whose time came before it was first asked. */
    public Optional<String> overdueTakeover() {
        List<StoryboardElement> events = built.activations(ego);
        return events.isEmpty() || !events.get(0).isOverdue()
                ? Optional.empty()
                : Optional.of(events.get(0).name());
    }

    /** Why the ego's controller was not activated. */
    public String missingTakeover() {
        return built.activations(ego).stream()
                .filter(event -> !event.hasStarted())
                .map(event -> event.name() + " never fired: " + event.diagnose())
                .findFirst()
                .orElse("the case ended first");
    }

    private static boolean isMissing(StoryboardElement event) {
        return !event.hasStarted() && event.prospect() != Reachability.EXCLUDED;
    }
}
