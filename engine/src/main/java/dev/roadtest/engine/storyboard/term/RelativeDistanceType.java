package dev.roadtest.engine.storyboard.term;

/** The axis of a distance. */
public enum RelativeDistanceType {
    LATERAL,
    LONGITUDINAL,
    CARTESIAN_DISTANCE,
    EUCLIDIAN_DISTANCE
}
