package dev.roadtest.engine.geometry;

/** Arithmetic on angles in radians. */
public final class Angles {
    private Angles() {}

    /** The same direction, from -pi to pi. */
    public static double wrap(double angle) {
        return Math.abs(angle) <= Math.PI ? angle : Math.IEEEremainder(angle, 2 * Math.PI);
    }

    /** The direction a share of the shorter way from one direction to another. */
    public static double between(double from, double to, double share) {
        return from + share * wrap(to - from);
    }
}
