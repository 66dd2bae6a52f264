package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.MmdCollisionCost.GAMMA;
import static dev.roadtest.uapbev.optimiser.MmdCollisionCost.TERMS;
import static dev.roadtest.uapbev.optimiser.VectorLanes.F;
import static dev.roadtest.uapbev.optimiser.VectorLanes.L;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** {@link MmdCollisionCost} in {@link VectorLanes}. */
final class VectorMmd implements EliteKernel {
    private final OptimisationProblem problem;
    private final int errorSamples;

    /** By lane: one error sample's depth, and the kernel at it less 1. */
    private final float[] depths = new float[L];

    private final float[] drops = new float[L];

    /** By term and lane. */
    private final float[] moments = new float[(TERMS + 1) * L];

    VectorMmd(OptimisationProblem problem) {
        this.problem = problem;
        errorSamples = problem.sizes.errorSamples();
    }

    @Override
    public void run(SampleBatch batch, int from, int to) {
        for (int first = from; first < to; first += L) {
            Arrays.fill(moments, 0);
            // The errors rise, so the first that leaves no intrusion ends the search.
            for (int error = 0; error < errorSamples && intrudes(batch.clearances, first, error); error++) {
                drop();
                addMoments();
            }
            sum(batch, first);
        }
    }

    private boolean intrudes(float[][] clearances, int first, int error) {
        FloatVector worst = broadcast(F, 0f);
        for (int group = 0; group < clearances.length; group++) {
            worst = worst.max(broadcast(F, MmdCollisionCost.SAFE)
                    .sub(fromArray(F, clearances[group], first))
                    .sub(problem.errors[group * errorSamples + error])
                    .mul(MmdCollisionCost.weight(group)));
        }
        worst.min(MmdCollisionCost.DEEPEST).intoArray(depths, 0);
        return worst.compare(GT, 0f).anyTrue();
    }

    /** As {@link FloatMath#expm1} does it. */
    private void drop() {
        FloatVector depth = fromArray(F, depths, 0);
        FloatVector x = depth.mul(-GAMMA).mul(depth);
        x.mul(1f / 362880)
                .add(1f / 40320)
                .mul(x)
                .add(1f / 5040)
                .mul(x)
                .add(1f / 720)
                .mul(x)
                .add(1f / 120)
                .mul(x)
                .add(1f / 24)
                .mul(x)
                .add(1f / 6)
                .mul(x)
                .add(0.5f)
                .mul(x)
                .add(1)
                .mul(x)
                .intoArray(drops, 0);
    }

    private void addMoments() {
        FloatVector drop = fromArray(F, drops, 0);
        fromArray(F, moments, 0).add(drop).intoArray(moments, 0);
        FloatVector term = drop.add(1);
        for (int k = 1; k <= TERMS; k++) {
            term = term.mul(fromArray(F, depths, 0));
            fromArray(F, moments, k * L).add(term).intoArray(moments, k * L);
        }
    }

    private void sum(SampleBatch batch, int first) {
        FloatVector sum = broadcast(F, 0f);
        float factor = 1;
        for (int k = 0; k <= TERMS; k++) {
            FloatVector mean = fromArray(F, moments, k * L).div(errorSamples);
            sum = sum.add(mean.mul(factor).mul(mean));
            factor *= 2 * GAMMA / (k + 1);
        }
        sum.intoArray(batch.mmds, first);
        sum.mul(MmdCollisionCost.WEIGHT)
                .add(fromArray(F, batch.analytic, first))
                .intoArray(batch.costs, first);
    }
}
