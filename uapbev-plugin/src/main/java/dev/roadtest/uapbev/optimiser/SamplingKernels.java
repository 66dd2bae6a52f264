package dev.roadtest.uapbev.optimiser;

/** Makes a batch's samples from the modes' distributions. Of n modes, each has every nth sample. */
interface SamplingKernels {
    /** Draws the set-points of the first {@code count} samples. */
    void draw(SampleBatch batch, SamplingDistribution[] distributions, int iteration, int count);

    /** Turns them into coefficients, as the {@link FrenetPlanner} does. */
    void plan(SampleBatch batch, SamplingDistribution[] distributions, int count);
}
