package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.VectorLanes.F;
import static dev.roadtest.uapbev.optimiser.VectorLanes.L;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** {@link ScalarRisk} in {@link VectorLanes}. */
final class VectorRisk extends RiskCost {
    /** By lane: the threshold that is being tried, and the least CVaR so far. */
    private final float[] bars = new float[L];

    private final float[] least = new float[L];

    VectorRisk(OptimisationProblem problem) {
        super(problem);
    }

    @Override
    void addMmd(SampleBatch batch, int from, int to) {
        for (int place = 0; place < batch.rated; place += L) {
            FloatVector first = broadcast(F, 0f);
            FloatVector second = first;
            FloatVector third = first;
            for (int future = from; future < to; future++) {
                FloatVector depth = fromArray(F, batch.intrusions[future], place);
                FloatVector term = depth.mul(problem.futures.header(future, FutureSet.WEIGHT));
                first = first.add(term);
                second = second.add(term.mul(depth));
                third = third.add(term.mul(depth).mul(depth));
            }
            first.mul(first)
                    .add(second.mul(second))
                    .mul(3)
                    .add(third.mul(third))
                    .sqrt()
                    .add(fromArray(F, batch.mmds, place))
                    .intoArray(batch.mmds, place);
        }
    }

    @Override
    void addCvar(SampleBatch batch, int from, int to) {
        for (int place = 0; place < batch.rated; place += L) {
            Arrays.fill(least, Float.MAX_VALUE);
            for (int threshold = from; threshold < to; threshold++) {
                System.arraycopy(batch.intrusions[threshold], place, bars, 0, L);
                tryThreshold(batch, from, to, place);
            }
            Arrays.fill(bars, 0);
            tryThreshold(batch, from, to, place);
            fromArray(F, batch.mmds, place).add(fromArray(F, least, 0)).intoArray(batch.mmds, place);
        }
    }

    @Override
    void addToCosts(SampleBatch batch) {
        for (int place = 0; place < batch.rated; place += L) {
            fromArray(F, batch.mmds, place)
                    .mul(problem.riskWeight)
                    .sub(NEGLIGIBLE)
                    .max(0)
                    .add(fromArray(F, batch.analytic, place))
                    .intoArray(batch.costs, place);
        }
    }

    private void tryThreshold(SampleBatch batch, int from, int to, int place) {
        FloatVector bar = fromArray(F, bars, 0);
        FloatVector beyond = broadcast(F, 0f);
        for (int future = from; future < to; future++) {
            beyond = beyond.add(fromArray(F, batch.intrusions[future], place)
                    .sub(bar)
                    .max(0)
                    .mul(problem.futures.header(future, FutureSet.WEIGHT)));
        }
        beyond.div(problem.riskTail).add(bar).min(fromArray(F, least, 0)).intoArray(least, 0);
    }
}
