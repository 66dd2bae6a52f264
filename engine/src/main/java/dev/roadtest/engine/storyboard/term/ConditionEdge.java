package dev.roadtest.engine.storyboard.term;

/** The change of an expression that makes its condition true. */
public enum ConditionEdge {
    FALLING,
    NONE,
    RISING,
    RISING_OR_FALLING
}
