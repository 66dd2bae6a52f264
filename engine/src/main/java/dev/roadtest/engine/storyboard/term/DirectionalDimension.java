package dev.roadtest.engine.storyboard.term;

/** An axis of an entity. */
public enum DirectionalDimension {
    LONGITUDINAL,
    LATERAL,
    VERTICAL
}
