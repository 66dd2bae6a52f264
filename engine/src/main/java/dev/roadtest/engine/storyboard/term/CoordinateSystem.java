package dev.roadtest.engine.storyboard.term;

/** The frame of a distance or an angle. */
public enum CoordinateSystem {
    ENTITY,
    LANE,
    ROAD,
    TRAJECTORY,
    WORLD
}
