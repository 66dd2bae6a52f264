package dev.roadtest.engine.storyboard.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** What all elements of one storyboard share: the clock, the running actions and the log. */
public final class ActionScheduler {
    /** Instants that are no more than this many seconds apart are one. */
    public static final double SAME_INSTANT = 1e-7;

    /** The seconds after which a trigger further up in the file learns of a transition. */
    private static final double REACTION = 1e-5;

    private final DoubleSupplier clock;
    private final List<ActionExecution> running = new ArrayList<>();
    private List<String> log = new ArrayList<>();
    private final List<Runnable> postponed = new ArrayList<>();
    private long tick;
    private long revision;
    private double tickStart;
    private double lastTransition = Double.NEGATIVE_INFINITY;

    /** NaN until triggers have been evaluated in the present tick. */
    private double instant = Double.NaN;

    /** Takes the source of the simulation time in seconds. */
    public ActionScheduler(DoubleSupplier clock) {
        this.clock = clock;
    }

    public void start(ActionExecution action) {
        action.start();
        revision++;
        if (action.status() == ActionExecution.ExecutionStatus.RUNNING) {
            running.add(action);
        }
    }

    /** Begins a tick, before the entities move. */
    public void step(double dt) {
        tick++;
        revision++;
        tickStart = time() - dt;
        instant = Double.NaN;
        running.removeIf(action -> action.status() != ActionExecution.ExecutionStatus.RUNNING);
        for (int i = 0; i < running.size(); i++) {
            running.get(i).step(dt);
        }
    }

    /** Ends a tick's motion. */
    public void settle() {
        for (int i = 0; i < running.size(); i++) {
            if (running.get(i).status() == ActionExecution.ExecutionStatus.RUNNING) {
                running.get(i).settle();
            }
        }
    }

    /** Evaluates the stories' triggers as they stood at an instant of the present tick, in seconds. */
    public void evaluate(List<StoryboardElement> stories, double at) {
        instant = at;
        stories.forEach(StoryboardElement::collect);
        stories.forEach(StoryboardElement::evaluate);
        postponed.forEach(Runnable::run);
        postponed.clear();
        stories.forEach(StoryboardElement::collect);
    }

    /** Runs something once every other action that is due at this instant has started. */
    public void postpone(Runnable task) {
        postponed.add(task);
    }

    /** The first instant after the given one at which a trigger of the stories may change; infinite if none is known. */
    public double nextChange(List<StoryboardElement> stories, double after) {
        double next =
                lastTransition + REACTION > after + SAME_INSTANT ? lastTransition + REACTION : Double.POSITIVE_INFINITY;
        for (int i = 0; i < stories.size(); i++) {
            next = Math.min(next, stories.get(i).nextChange(after));
        }
        return next;
    }

    /** The simulation time in seconds for which triggers are being evaluated. It lies within the present tick. */
    public double instant() {
        return Double.isNaN(instant) ? time() : instant;
    }

    /** The simulation time in seconds at which the present tick began. */
    public double tickStart() {
        return tickStart;
    }

    /** A number that changes whenever the entities may have. */
    public long revision() {
        return revision;
    }

    /** Whether any running action is still changing anything. */
    public Reachability prospect() {
        Reachability any = Reachability.EXCLUDED;
        for (ActionExecution action : running) {
            any = any.or(action.prospect());
        }
        return any;
    }

    public void log(String entry) {
        log.add(entry);
    }

    /** The entries since the last call. */
    public List<String> drainLog() {
        if (log.isEmpty()) {
            return List.of();
        }
        List<String> entries = log;
        log = new ArrayList<>();
        return entries;
    }

    void noteTransition() {
        lastTransition = instant();
    }

    /** The simulation time in seconds at the end of the present tick. */
    public double time() {
        return clock.getAsDouble();
    }

    long tick() {
        return tick;
    }
}
