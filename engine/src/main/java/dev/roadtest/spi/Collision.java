package dev.roadtest.spi;

/**
 * The ego's first contact with something.
 *
 * @param time s
 * @param impactSpeed m/s, the size of the relative velocity
 * @param fromBehind whether the other actor ran into the ego's rear
 * @param referenceImpactSpeed m/s at which the reference driver collided in the same case; NaN if it did not
 */
public record Collision(
        String actor,
        double time,
        double impactSpeed,
        boolean fromBehind,
        Preventability preventability,
        double referenceImpactSpeed) {

    /** Whether UN R157's careful and competent driver avoids the collision. */
    public enum Preventability {
        PREVENTABLE,
        UNPREVENTABLE,
        /** The reference driver was not run, or its run says nothing. Counts as preventable wherever it matters. */
        UNKNOWN
    }
}
