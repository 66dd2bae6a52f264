package dev.roadtest.engine.storyboard.term;

/** An angle of an entity. */
public enum AngleType {
    HEADING,
    PITCH,
    ROLL
}
