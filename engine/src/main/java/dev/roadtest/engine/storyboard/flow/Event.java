package dev.roadtest.engine.storyboard.flow;

import dev.roadtest.engine.storyboard.term.Priority;
import dev.roadtest.engine.storyboard.term.StoryboardElementState;
import dev.roadtest.engine.storyboard.term.StoryboardElementType;

/** An element whose priority settles what happens if another event of its maneuver is running. */
public final class Event extends Element {
    private final Priority priority;

    public Event(Stage stage, Element maneuver, String name, Priority priority, int maximumExecutions) {
        super(stage, maneuver, StoryboardElementType.EVENT, name, maximumExecutions);
        this.priority = priority;
    }

    @Override
    void start() {
        if (priority != Priority.PARALLEL) {
            for (Element other : siblings()) {
                other.collect();
                if (!other.isIn(StoryboardElementState.RUNNING_STATE)) {
                    continue;
                }
                if (priority == Priority.SKIP) {
                    pass(StoryboardElementState.SKIP_TRANSITION, "skipped");
                    return;
                }
                other.stop();
            }
        }
        super.start();
    }
}
