package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.OptimisationProblem.GROUPS;

import java.util.Arrays;

/** The paper's collision cost: the squared MMD between the intrusions that the errors allow and none at all. */
final class MmdCollisionCost implements EliteKernel {
    /** The paper's r_safe, in metres. */
    static final float SAFE = 0.5f;
    /** The width of the paper's RBF kernel. */
    static final float GAMMA = 0.1f;
    /** The MMD of a certain intrusion of half a metre is only 0.05. */
    static final float WEIGHT = 2000;
    /** Metres up to which the kernel's series converges within its terms. */
    static final float DEEPEST = 3;

    static final int TERMS = 8;
    /** A later intrusion counts less: there is time to plan again. */
    private static final float[] WEIGHTS = {1, 0.95f, 0.85f, 0.7f, 0.5f, 0.25f};

    private final OptimisationProblem problem;
    private final float[] intrusions;
    private final float[] moments = new float[TERMS + 1];

    MmdCollisionCost(OptimisationProblem problem) {
        this.problem = problem;
        intrusions = new float[problem.sizes.errorSamples()];
    }

    static int group(float time) {
        return Math.min((int) (2 * time + 0.5f), GROUPS - 1);
    }

    static float weight(int group) {
        return WEIGHTS[group];
    }

    @Override
    public void run(SampleBatch batch, int from, int to) {
        for (int place = from; place < to; place++) {
            rate(batch, place);
        }
    }

    /** Each error sample takes the same quantile at every step, as a wrong prediction is wrong all along. */
    private void rate(SampleBatch batch, int place) {
        Arrays.fill(intrusions, 0);
        for (int group = 0; group < GROUPS; group++) {
            float lack = SAFE - batch.clearances[group][place];
            // The errors rise, so the first that leaves no intrusion ends the search.
            for (int i = 0; i < intrusions.length && lack > problem.errors[group * intrusions.length + i]; i++) {
                float intrusion = WEIGHTS[group] * (lack - problem.errors[group * intrusions.length + i]);
                intrusions[i] = FloatMath.max(intrusions[i], intrusion);
            }
        }
        batch.mmds[place] = squared(intrusions);
        batch.costs[place] = batch.analytic[place] + WEIGHT * batch.mmds[place];
    }

    /** By the kernel's power series, which needs no pairs of samples. */
    float squared(float[] samples) {
        Arrays.fill(moments, 0);
        for (float sample : samples) {
            if (sample > 0) {
                float depth = FloatMath.min(sample, DEEPEST);
                float drop = FloatMath.expm1(-GAMMA * depth * depth);
                moments[0] += drop;
                float term = 1 + drop;
                for (int k = 1; k <= TERMS; k++) {
                    term *= depth;
                    moments[k] += term;
                }
            }
        }
        float sum = 0;
        float factor = 1;
        for (int k = 0; k <= TERMS; k++) {
            float mean = moments[k] / samples.length;
            sum += factor * mean * mean;
            factor *= 2 * GAMMA / (k + 1);
        }
        return sum;
    }
}
