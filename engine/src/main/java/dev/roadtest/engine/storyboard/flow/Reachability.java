package dev.roadtest.engine.storyboard.flow;

import java.util.stream.Stream;

/** Whether a trigger or a condition can still come true, the least likely first. */
public enum Reachability {
    /** A parameter switches it off, or only a crash brings it about. */
    EXCLUDED,
    /** Nothing that goes on now leads to it. */
    STALLED,
    /** It waits for the ego to get somewhere. */
    GOAL,
    /** It holds, or time or the present motion leads to it. */
    PENDING;

    /** That of something which needs both. */
    Reachability and(Reachability other) {
        return compareTo(other) <= 0 ? this : other;
    }

    /** That of something which needs either. */
    public Reachability or(Reachability other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public static Reachability greatest(Stream<Reachability> any) {
        return any.reduce(EXCLUDED, Reachability::or);
    }
}
