package dev.roadtest.reports.statistics;

import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.special.Beta;

/** Exact statements about independent trials that each happen or not. */
public final class Binomial {
    private static final double ACCURACY = 1e-14;

    private Binomial() {}

    /** Clopper and Pearson's one-sided bound on the chance of an event. */
    public static double upperBound(double events, double trials, double confidence) {
        return events >= trials
                ? 1
                : new BetaDistribution(null, events + 1, trials - events, ACCURACY)
                        .inverseCumulativeProbability(confidence);
    }

    public static double lowerBound(double events, double trials, double confidence) {
        return 1 - upperBound(trials - events, trials, confidence);
    }

    /** The chance that a fair coin gives at least so many heads in all those throws. */
    public static double signTest(long heads, long tails) {
        return heads == 0 ? 1 : Beta.regularizedBeta(0.5, (double) heads, tails + 1.0);
    }
}
