package dev.roadtest.reports.statistics;

import java.util.List;

/**
 * What one independent unit, such as a case with all its repeats, adds to a ratio of sums.
 *
 * @param amount such as collisions, or the sum of some durations
 * @param exposure such as kilometres, or the number of those durations
 */
public record Ratio(double amount, double exposure) {
    public static final Ratio NONE = new Ratio(0, 0);

    /** The amounts' sum over the exposures'; NaN without any exposure. */
    public static double of(List<Ratio> units) {
        Ratio sum = sum(units);
        return sum.exposure > 0 ? sum.amount / sum.exposure : Double.NaN;
    }

    public static Ratio sum(List<Ratio> units) {
        return units.stream().reduce(NONE, Ratio::plus);
    }

    public Ratio plus(Ratio other) {
        return new Ratio(amount + other.amount, exposure + other.exposure);
    }
}
