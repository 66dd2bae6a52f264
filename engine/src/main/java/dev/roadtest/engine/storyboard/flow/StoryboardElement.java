package dev.roadtest.engine.storyboard.flow;

import dev.roadtest.engine.xosc.model.term.StoryboardElementState;
import dev.roadtest.engine.xosc.model.term.StoryboardElementType;
import dev.roadtest.support.MessageText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A story, act, maneuver group or maneuver, and the states that events and actions share with them. */
@SuppressWarnings("EnumOrdinal")
public sealed class StoryboardElement permits EventElement, ActionElement {
    private static final int KINDS = StoryboardElementState.values().length;

    final ActionScheduler scheduler;
    private final StoryboardElementType type;
    private final String name;
    private final @Nullable StoryboardElement parent;
    private final int maximumExecutions;
    private final List<StoryboardElement> children = new ArrayList<>();
    private final int[] counts = new int[KINDS];
    private final long[] ticks = new long[KINDS];
    private @Nullable TriggerEvaluator startTrigger;
    private @Nullable TriggerEvaluator stopTrigger;
    /** Null until its parent runs. */
    private @Nullable StoryboardElementState state;

    private int executions;
    private long executedIn = -1;
    private boolean assessing;
    private double startedAt = Double.NaN;
    private double stoppedAt = Double.NaN;

    /** Makes an element and adds it to its parent. A story has none. */
    public StoryboardElement(
            ActionScheduler scheduler,
            @Nullable StoryboardElement parent,
            StoryboardElementType type,
            String name,
            int maximumExecutions) {
        this.scheduler = scheduler;
        this.parent = parent;
        this.type = type;
        this.name = name;
        this.maximumExecutions = maximumExecutions;
        if (parent != null) {
            parent.children.add(this);
        }
    }

    /** Without a start trigger it starts as soon as its parent runs. */
    public void setTriggers(@Nullable TriggerEvaluator start, @Nullable TriggerEvaluator stop) {
        startTrigger = start;
        stopTrigger = stop;
    }

    public StoryboardElementType type() {
        return type;
    }

    public String name() {
        return name;
    }

    /** Null for a story. */
    public @Nullable StoryboardElement parent() {
        return parent;
    }

    /** Whether the other is this one, or lies below it. */
    public boolean holds(StoryboardElement other) {
        return equals(other) || (other.parent != null && holds(other.parent));
    }

    /** Its name after those of its ancestors, joined by {@code ::}. */
    public String path() {
        return parent == null ? name : parent.path() + "::" + name;
    }

    public boolean isIn(StoryboardElementState wanted) {
        return state == wanted;
    }

    public boolean hasStarted() {
        return count(StoryboardElementState.START_TRANSITION) > 0;
    }

    /** The time in seconds of its last start; NaN before the first. */
    public double startedAt() {
        return startedAt;
    }

    /** Makes it ready for its first execution. */
    public void standBy() {
        executions = 0;
        executedIn = -1;
        if (stopTrigger != null) {
            stopTrigger.reset();
        }
        await();
    }

    /** Lets the triggers that may be evaluated in the coming tick note how things stand before the entities move. */
    public void beginTick() {
        if (state == StoryboardElementState.COMPLETE_STATE) {
            return;
        }
        if (stopTrigger != null) {
            stopTrigger.beginTick();
        }
        if (startTrigger != null && state != StoryboardElementState.RUNNING_STATE) {
            startTrigger.beginTick();
        }
        for (int i = 0; i < children.size(); i++) {
            children.get(i).beginTick();
        }
    }

    /** The first simulation time after the given one at which a trigger that can still matter to it or below it changes. */
    double nextChange(double after) {
        double next = stopTrigger == null || state == StoryboardElementState.COMPLETE_STATE
                ? Double.POSITIVE_INFINITY
                : stopTrigger.nextChange(after);
        if (startTrigger != null && (state == null || state == StoryboardElementState.STANDBY_STATE)) {
            next = Math.min(next, startTrigger.nextChange(after));
        }
        for (int i = 0; state != StoryboardElementState.COMPLETE_STATE && i < children.size(); i++) {
            next = Math.min(next, children.get(i).nextChange(after));
        }
        return next;
    }

    /** Evaluates its triggers and those below it. It has at most one execution in a tick. */
    public void evaluate() {
        if (state == StoryboardElementState.COMPLETE_STATE) {
            return;
        }
        if (stopTrigger != null && stopTrigger.fires(scheduler.instant())) {
            stop();
            return;
        }
        if (state == StoryboardElementState.STANDBY_STATE
                && executedIn != scheduler.tick()
                && (startTrigger == null || startTrigger.fires(scheduler.instant()))) {
            start();
        }
        if (state == StoryboardElementState.RUNNING_STATE) {
            for (int i = 0; i < children.size(); i++) {
                children.get(i).evaluate();
            }
        }
    }

    /** Ends it, and what is below it, if all its work is done. */
    public void collect() {
        if (state != StoryboardElementState.RUNNING_STATE) {
            return;
        }
        boolean done = true;
        for (int i = 0; i < children.size(); i++) {
            children.get(i).collect();
            done &= children.get(i).state == StoryboardElementState.COMPLETE_STATE;
        }
        // Exporters write an act without events only to carry a stop trigger, so that act waits for it.
        if (done && (stopTrigger == null || hasEvents())) {
            end();
        }
    }

    /** Whether it is, or holds, an event. */
    private boolean hasEvents() {
        return type == StoryboardElementType.EVENT || children.stream().anyMatch(StoryboardElement::hasEvents);
    }

    /** Whether it can still start, for the first time or again. Elements that wait for each other are stalled. */
    public Reachability prospect() {
        if (maximumExecutions == 0) {
            return Reachability.EXCLUDED;
        }
        if (assessing) {
            return Reachability.STALLED;
        }
        assessing = true;
        Reachability above = parent == null || parent.state == StoryboardElementState.RUNNING_STATE
                ? Reachability.PENDING
                : parent.prospect();
        Reachability own = startTrigger == null ? Reachability.PENDING : startTrigger.prospect();
        Reachability ready = state == null || state == StoryboardElementState.STANDBY_STATE
                ? Reachability.PENDING
                : Reachability.STALLED;
        assessing = false;
        return above.and(own).and(ready);
    }

    /** Whether it runs, and a stop trigger of its own can still end it. */
    public boolean awaitsStop() {
        return state == StoryboardElementState.RUNNING_STATE
                && stopTrigger != null
                && stopTrigger.prospect().compareTo(Reachability.GOAL) >= 0;
    }

    /** Whether it, or an element above it, waits only for a simulation time that it has missed. */
    public boolean isOverdue() {
        return state == null
                ? parent != null && parent.isOverdue()
                : state == StoryboardElementState.STANDBY_STATE
                        && !hasStarted()
                        && startTrigger != null
                        && startTrigger.isOverdue();
    }

    /** Whether it runs until the ego gets somewhere. */
    boolean awaitsGoal() {
        return state == StoryboardElementState.RUNNING_STATE
                && children.stream().anyMatch(StoryboardElement::awaitsGoal);
    }

    /** Why it has never started. */
    public String diagnose() {
        if (parent != null && !parent.hasStarted()) {
            return parent.type == StoryboardElementType.ACT
                    ? "its " + parent + " never started: " + parent.diagnose()
                    : parent.diagnose();
        }
        if (count(StoryboardElementState.SKIP_TRANSITION) > 0) {
            return "it was skipped, as another event of its maneuver was running";
        }
        if (maximumExecutions == 0) {
            return "the maximumExecutionCount of " + this + " is 0";
        }
        String stopped = Double.isNaN(stoppedAt) ? "" : "it was stopped at " + MessageText.number(stoppedAt) + " s";
        if (startTrigger == null) {
            return stopped.isEmpty() ? "the run ended first" : stopped;
        }
        return (stopped.isEmpty() ? "" : stopped + " while ") + "waiting for " + startTrigger.diagnose();
    }

    @Override
    public String toString() {
        return MessageText.of(type) + " '" + name + "'";
    }

    void start() {
        countExecution();
        startedAt = scheduler.time();
        pass(StoryboardElementState.START_TRANSITION, "started");
        enter(StoryboardElementState.RUNNING_STATE);
        children.forEach(StoryboardElement::standBy);
    }

    /** Uses up an execution without running. */
    final void skip() {
        countExecution();
        pass(StoryboardElementState.SKIP_TRANSITION, "skipped");
        if (executions >= maximumExecutions) {
            enter(StoryboardElementState.COMPLETE_STATE);
        }
    }

    /** Completes it, however many executions it has left. */
    void stop() {
        collect();
        complete();
    }

    final void complete() {
        if (state == StoryboardElementState.STANDBY_STATE || state == StoryboardElementState.RUNNING_STATE) {
            children.forEach(StoryboardElement::stop);
            stoppedAt = scheduler.time();
            pass(StoryboardElementState.STOP_TRANSITION, "stopped");
            enter(StoryboardElementState.COMPLETE_STATE);
        }
    }

    final void end() {
        pass(StoryboardElementState.END_TRANSITION, "ended");
        await();
    }

    private void pass(StoryboardElementState transition, String verb) {
        boolean repeated = transition == StoryboardElementState.SKIP_TRANSITION
                && count(transition) > 0
                && ticks[transition.ordinal()] == scheduler.tick() - 1;
        note(transition);
        if (!repeated && (type == StoryboardElementType.ACT || type == StoryboardElementType.EVENT)) {
            scheduler.log(this + " " + verb);
        }
    }

    final List<StoryboardElement> siblings() {
        return parent == null ? List.of() : parent.children;
    }

    /** How often it has entered a state or made a transition. */
    final int count(StoryboardElementState kind) {
        return counts[kind.ordinal()];
    }

    /** The tick in which it last did. */
    final long tickOf(StoryboardElementState kind) {
        return ticks[kind.ordinal()];
    }

    private void countExecution() {
        executions++;
        executedIn = scheduler.tick();
    }

    private void await() {
        if (executions >= maximumExecutions) {
            enter(StoryboardElementState.COMPLETE_STATE);
            return;
        }
        if (startTrigger != null) {
            startTrigger.reset();
        }
        enter(StoryboardElementState.STANDBY_STATE);
    }

    private void enter(StoryboardElementState next) {
        state = next;
        note(next);
    }

    private void note(StoryboardElementState kind) {
        scheduler.noteTransition();
        counts[kind.ordinal()]++;
        ticks[kind.ordinal()] = scheduler.tick();
    }
}
