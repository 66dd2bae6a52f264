package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;

/**
 * Adds up the obstacles' risks, each from its futures' weighted intrusions.
 *
 * <p>The MMD is taken with the kernel {@code (1 + ab)³}, against no intrusion at all. With {@code m_n} for the weighted mean of
 * the intrusions' nth powers, its square is {@code 3 m_1² + 3 m_2² + m_3²}. So a rare deep intrusion weighs far more than its
 * mean. A bounded kernel, such as Gauss's or Laplace's, rates it at most like a certain graze of the same mean.
 */
abstract class RiskCost {
    /** A risk that costs less than this is not worth a departure from the nominal motion, or a search. */
    static final float NEGLIGIBLE = 0.8f;

    final OptimisationProblem problem;

    RiskCost(OptimisationProblem problem) {
        this.problem = problem;
    }

    final void rate(SampleBatch batch) {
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
        addToCosts(batch);
    }

    /** Adds that of one obstacle's range of futures to each constraint elite's risk. */
    abstract void addMmd(SampleBatch batch, int from, int to);

    /** The same in Rockafellar and Uryasev's form: the least of {@code t + mean(max(f - t, 0)) / tail}, which 0 or one of the intrusions gives. */
    abstract void addCvar(SampleBatch batch, int from, int to);

    /** Sets the whole costs from the risks. */
    abstract void addToCosts(SampleBatch batch);
}
