package dev.roadtest.engine.storyboard.term;

/** The shape of a transition. */
public enum DynamicsShape {
    CUBIC,
    LINEAR,
    SINUSOIDAL,
    STEP
}
