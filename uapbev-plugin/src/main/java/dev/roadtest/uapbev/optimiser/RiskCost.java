package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;

/**
 * Adds up the obstacles' risks, each from its futures' weighted intrusions.
 *
 * <p>The MMD is taken with the kernel {@code (1 + ab)³}, against no intrusion at all. With {@code m_n} for the weighted mean of
 * the intrusions' nth powers, its square is {@code 3 m_1² + 3 m_2² + m_3²}. So a rare deep intrusion weighs far more than its
 * mean. A bounded kernel, such as Gauss's or Laplace's, rates it at most like a certain graze of the same mean.
 */
final class RiskCost {
    /** A risk that costs less than this is not worth a departure from the nominal motion, or a search. */
    static final float NEGLIGIBLE = 0.8f;

    private final OptimisationProblem problem;

    /** By place. */
    private final float[] first;

    private final float[] second;
    private final float[] third;
    private final float[] least;

    RiskCost(OptimisationProblem problem) {
        this.problem = problem;
        int places = problem.sizes.constraintElites();
        first = new float[places];
        second = new float[places];
        third = new float[places];
        least = new float[places];
    }

    void rate(SampleBatch batch) {
        Arrays.fill(batch.mmds, 0);
        boolean intruded = false;
        for (int future = 0, from = 0; future < problem.futures.count; future++) {
            intruded |= batch.intruded[future];
            if (problem.futures.header(future, FutureSet.LAST) != 0) {
                if (intruded && problem.measure == CollisionMeasure.CVAR) {
                    addCvar(batch, from, future + 1);
                } else if (intruded) {
                    addMmd(batch, from, future + 1);
                }
                from = future + 1;
                intruded = false;
            }
        }
        for (int place = 0; place < batch.costs.length; place++) {
            batch.costs[place] =
                    batch.analytic[place] + FloatMath.max(problem.riskWeight * batch.mmds[place] - NEGLIGIBLE, 0);
        }
    }

    private void addMmd(SampleBatch batch, int from, int to) {
        Arrays.fill(first, 0);
        Arrays.fill(second, 0);
        Arrays.fill(third, 0);
        for (int future = from; future < to; future++) {
            float weight = problem.futures.header(future, FutureSet.WEIGHT);
            float[] row = batch.intrusions[future];
            for (int place = 0; place < first.length; place++) {
                float term = weight * row[place];
                first[place] += term;
                second[place] += term * row[place];
                third[place] += term * row[place] * row[place];
            }
        }
        for (int place = 0; place < first.length; place++) {
            batch.mmds[place] += FloatMath.sqrt(
                    3 * (first[place] * first[place] + second[place] * second[place]) + third[place] * third[place]);
        }
    }

    /** Rockafellar and Uryasev's form: the least of {@code t + mean(max(f - t, 0)) / tail}, which 0 or one of the intrusions gives. */
    private void addCvar(SampleBatch batch, int from, int to) {
        Arrays.fill(least, Float.MAX_VALUE);
        Arrays.fill(second, 0);
        for (int threshold = from; threshold <= to; threshold++) {
            float[] bar = threshold < to ? batch.intrusions[threshold] : second;
            Arrays.fill(first, 0);
            for (int future = from; future < to; future++) {
                float weight = problem.futures.header(future, FutureSet.WEIGHT);
                float[] row = batch.intrusions[future];
                for (int place = 0; place < first.length; place++) {
                    first[place] += weight * FloatMath.max(row[place] - bar[place], 0);
                }
            }
            for (int place = 0; place < first.length; place++) {
                least[place] = FloatMath.min(least[place], bar[place] + first[place] / problem.riskTail);
            }
        }
        for (int place = 0; place < first.length; place++) {
            batch.mmds[place] += least[place];
        }
    }
}
