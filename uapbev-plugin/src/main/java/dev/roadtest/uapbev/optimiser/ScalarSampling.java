package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;
import static dev.roadtest.uapbev.optimiser.FrenetPlanner.QUARTERS;
import static dev.roadtest.uapbev.optimiser.OptimisationProblem.SET_POINTS;

/** Sampling and the Frenet planner as plain loops. */
final class ScalarSampling implements SamplingKernels {
    private final OptimisationProblem problem;
    private final float[] response;
    private final float[] normal = new float[SET_POINTS];

    ScalarSampling(OptimisationProblem problem) {
        this.problem = problem;
        response = BasisTables.of(problem.sizes).response;
    }

    @Override
    public void draw(SampleBatch batch, SamplingDistribution[] distributions, int iteration, int count) {
        for (int sample = 0; sample < count; sample++) {
            SamplingDistribution own = distributions[sample % problem.modes];
            NormalGenerator.draw(problem.key, iteration, sample, normal);
            for (int i = 0; i < SET_POINTS; i++) {
                float value = own.mean[i];
                for (int j = 0; j <= i; j++) {
                    value += own.root[i * SET_POINTS + j] * normal[j];
                }
                batch.setPoints[i][sample] = value;
            }
        }
        for (int mode = 0; mode < problem.modes; mode++) {
            distributions[mode].writeSeeds(batch, mode, problem.modes);
        }
    }

    @Override
    public void plan(SampleBatch batch, SamplingDistribution[] distributions, int count) {
        for (int i = 0; i < 2 * SPANS; i++) {
            for (int sample = 0; sample < count; sample++) {
                float sum = i < SPANS ? distributions[sample % problem.modes].base[i] : problem.nominal[i];
                for (int quarter = 0; quarter < QUARTERS; quarter++) {
                    sum += response[i * QUARTERS + quarter] * batch.setPoints[i / SPANS * QUARTERS + quarter][sample];
                }
                batch.coefficients[i][sample] = sum;
            }
        }
    }
}
