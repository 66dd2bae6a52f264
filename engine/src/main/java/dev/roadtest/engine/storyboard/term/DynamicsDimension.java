package dev.roadtest.engine.storyboard.term;

/** What a transition's value gives. */
public enum DynamicsDimension {
    DISTANCE,
    RATE,
    TIME
}
