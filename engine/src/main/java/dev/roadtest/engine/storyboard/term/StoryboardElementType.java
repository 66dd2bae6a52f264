package dev.roadtest.engine.storyboard.term;

/** A level of the storyboard. */
public enum StoryboardElementType {
    ACT,
    ACTION,
    EVENT,
    MANEUVER,
    MANEUVER_GROUP,
    STORY
}
