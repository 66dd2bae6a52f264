package dev.roadtest.reports.domain;

/**
 * One class of a dimension, or one range of it.
 *
 * @param name the class, or the range as in {@code 10..20}
 * @param low a range's least value
 * @param high the value just above it
 */
record DomainCell(DomainDimension dimension, String name, float low, float high) {
    /** Compares in 32 bits, as traces store, so that a friction of 0.7 is not below a bound of 0.7. */
    boolean holds(double value) {
        return (float) value >= low && (float) value < high;
    }

    /** Such as {@code speed 10..20 m/s}. */
    String words() {
        return (dimension.key() + " " + name + " " + dimension.unit()).strip();
    }
}
