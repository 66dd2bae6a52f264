package dev.roadtest.engine.storyboard.term;

/** What a starting event does about a running one. */
public enum Priority {
    OVERRIDE,
    PARALLEL,
    SKIP
}
