package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.flow.ActionElement;
import dev.roadtest.engine.storyboard.flow.Element;
import dev.roadtest.engine.storyboard.flow.Event;
import dev.roadtest.engine.storyboard.flow.Stage;
import dev.roadtest.engine.storyboard.term.StoryboardElementType;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.xosc.model.Stories;
import java.util.List;
import java.util.function.Supplier;

/** Turns a model's stories into elements that can run. */
final class StoryBuilder {
    private final Stage stage;
    private final Cast cast;
    private final ActionFactory actions;
    private final TriggerFactory triggers;
    private final List<Element> elements;

    /** Adds each element that it makes to {@code elements}. */
    StoryBuilder(Stage stage, ActionFactory actions, TriggerFactory triggers, List<Element> elements) {
        this.stage = stage;
        this.cast = actions.cast();
        this.actions = actions;
        this.triggers = triggers;
        this.elements = elements;
    }

    Element story(Stories.Story given) {
        Element story = add(new Element(stage, null, StoryboardElementType.STORY, given.name, 1));
        for (Stories.Act one : given.act) {
            Element act = add(new Element(stage, story, StoryboardElementType.ACT, one.name, 1));
            act.setTriggers(triggers.of(one.startTrigger), triggers.of(one.stopTrigger));
            one.maneuverGroup.forEach(group -> group(group, act));
        }
        return story;
    }

    private void group(Stories.ManeuverGroup given, Element act) {
        if (given.actors.selectTriggeringEntities) {
            throw given.actors.error("selectTriggeringEntities is not supported");
        }
        List<Entity> actors = given.actors.entityRef.stream()
                .map(ref -> cast.entity(ref.entityRef, ref))
                .toList();
        Element group = add(
                new Element(stage, act, StoryboardElementType.MANEUVER_GROUP, given.name, given.maximumExecutionCount));
        for (Stories.Maneuver one : given.maneuver) {
            if (actors.isEmpty()) {
                throw given.actors.error("the maneuver " + one.name + " has no actor");
            }
            Element maneuver = add(new Element(stage, group, StoryboardElementType.MANEUVER, one.name, 1));
            one.event.forEach(event -> event(event, maneuver, actors));
        }
    }

    private void event(Stories.Event given, Element maneuver, List<Entity> actors) {
        Event event = add(new Event(stage, maneuver, given.name, given.priority, given.maximumExecutionCount));
        event.setTriggers(triggers.of(given.startTrigger), null);
        for (Stories.Action action : given.action) {
            List<Supplier<Action>> each = actors.stream()
                    .map(actor -> actions.of(action.privateAction, actor))
                    .toList();
            add(new ActionElement(
                    stage,
                    event,
                    action.name,
                    () -> each.stream().map(Supplier::get).toList()));
        }
    }

    private <T extends Element> T add(T element) {
        elements.add(element);
        return element;
    }
}
