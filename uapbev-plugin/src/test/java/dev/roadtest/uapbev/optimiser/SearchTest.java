package dev.roadtest.uapbev.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Objects;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;

class SearchTest {
    private static final double[] ZERO = new double[OptimisationProblem.SET_POINTS];
    private static final CubicSpline STANDING = new CubicSpline(0, 0, 0, new double[CubicSpline.SPANS]);
    private static final double[] SPREAD = {1, 2, 1, 1, 1, 1, 1, 1};

    @Test
    void theCountersGiveSplitMix64() {
        SplittableRandom random = new SplittableRandom(42);

        assertThat(new long[] {NormalGenerator.hash(42, 0), NormalGenerator.hash(42, 1)})
                .containsExactly(random.nextLong(), random.nextLong());
    }

    @Test
    void samplesHaveTheDistributionsCovariance() {
        SamplingDistribution distribution = new SamplingDistribution();
        distribution.begin(new SearchMode(STANDING, ZERO, SPREAD));
        // The Cholesky factor of a covariance of 1.5 between the first two.
        distribution.root[OptimisationProblem.SET_POINTS] = 1.5f;
        distribution.root[OptimisationProblem.SET_POINTS + 1] = (float) Math.sqrt(4 - 1.5 * 1.5);
        OptimisationProblem problem = new OptimisationProblem(OptimiserSizes.of(20_000, 20, 1, 1), FrenetGrid.NONE);
        SampleBatch batch = new SampleBatch(problem.sizes);
        new ScalarSampling(problem).draw(batch, new SamplingDistribution[] {distribution}, 0, batch.samples);

        double[][] drawn = new double[batch.samples][OptimisationProblem.SET_POINTS];
        for (int sample = 0; sample < drawn.length; sample++) {
            for (int i = 0; i < OptimisationProblem.SET_POINTS; i++) {
                drawn[sample][i] = batch.setPoints[i][sample];
            }
        }
        assertThat(new Covariance(drawn).getCovarianceMatrix().getRow(1))
                .containsExactly(new double[] {1.5, 4, 0, 0, 0, 0, 0, 0}, within(0.1));
    }

    /** With costs whose own exponentials underflow, and the covariance over the set-points. */
    @Test
    void updatesAsThePapersFormulasMean() {
        SamplingDistribution distribution = new SamplingDistribution();
        distribution.begin(new SearchMode(STANDING, ZERO, SPREAD));
        SampleBatch batch = new SampleBatch(new OptimiserSizes(2, 20, 1, 0, 2, 2, 1));
        batch.feasible[1] = 1;
        batch.elites[1] = 1;
        batch.setPoints[0][0] = 1;
        batch.setPoints[0][1] = 4;
        batch.costs[0] = 5000;
        batch.costs[1] = 5001;

        distribution.update(batch, 0, 1);

        double second = 1 / (1 + Math.exp(1 / 0.9));
        double mean = 0.6 * (1 + 3 * second);
        assertThat((double) distribution.mean[0]).isCloseTo(mean, within(1e-4));
        assertThat((double) distribution.covariance[0])
                .isCloseTo(
                        0.4 + 0.6 * ((1 - second) * Math.pow(1 - mean, 2) + second * Math.pow(4 - mean, 2)),
                        within(1e-4));
    }

    @Test
    void twoWaysRoundAnObstacleAreNotAveraged() {
        SampleBatch batch = new SampleBatch(new OptimiserSizes(4, 20, 1, 0, 4, 4, 1));
        for (int i = 0; i < 4; i++) {
            batch.feasible[i] = batch.elites[i] = i;
            batch.setPoints[4][i] = i % 2 == 0 ? 3 : -3;
            batch.costs[i] = i % 2 == 0 ? 1 : 900;
        }

        for (int mode = 0; mode < 2; mode++) {
            SamplingDistribution distribution = new SamplingDistribution();
            distribution.begin(new SearchMode(STANDING, ZERO, SPREAD));
            distribution.update(batch, mode, 2);
            assertThat(distribution.mean[4]).isCloseTo(mode == 0 ? 1.8f : -1.8f, within(1e-5f));
        }
    }

    /** The pace decides whether the lanes' clocks are in the same span, and the samples how many lanes are left over. */
    @Property(seed = "20", tries = 40)
    void vectorsAndThreadsChangeNoBitOnARoad(
            @ForAll CollisionMeasure measure,
            @ForAll @IntRange(min = 1, max = 70) int samples,
            @ForAll @IntRange(min = 2, max = 14) int pace,
            @ForAll long seed) {
        OptimisationProblem problem =
                BendScene.problem(OptimiserSizes.of(samples, 40, 2, 5).forModes(), measure, seed);
        problem.pace(pace);
        try (OptimiserBackend plain = new CpuBackend(problem, false, 1);
                OptimiserBackend vector = new CpuBackend(problem, true, 3)) {
            BackendParity.check(plain, vector, 0);
        }
    }

    @Test
    void theCovarianceHasAFloor() {
        SamplingDistribution distribution = new SamplingDistribution();
        distribution.begin(new SearchMode(STANDING, ZERO, ZERO));

        assertThat(distribution.root[0]).isCloseTo(0.01f, within(1e-6f));
    }

    @Test
    void smallResidualsTieAndNanComesLast() {
        int[] chosen = new int[4];

        new EliteSelection(4)
                .least(new float[] {-Float.NaN, 3, 0.09f, 0, 0.2f, 0.01f}, 6, CpuBackend.TOLERANCE, chosen);

        assertThat(chosen).containsExactly(2, 3, 5, 4);
    }

    @Test
    void moreIterationsFindACheaperPlan() {
        assertThat(solve(OptimiserSizes.of(50, 20, 6, 20)).cost())
                .isLessThan(solve(OptimiserSizes.of(50, 20, 1, 20)).cost());
    }

    @Test
    void vectorsAndThreadsChangeNoBit() {
        OptimisationProblem problem = ReferenceWorkload.problem(OptimiserSizes.of(37, 40, 2, 20), 3);
        try (OptimiserBackend plain = new CpuBackend(problem, false, 1);
                OptimiserBackend vector = new CpuBackend(problem, true, 6)) {
            BackendParity.check(plain, vector, 0);
            ReferenceWorkload.corner(problem);
            BackendParity.check(plain, vector, 0);
        }
    }

    @Test
    void aPlanMakesNoGarbage() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        BestSample solution = new BestSample();
        try (OptimiserBackend backend =
                new CpuBackend(ReferenceWorkload.problem(OptimiserSizes.of(100, 20, 2, 20), 3), false, 2)) {
            backend.optimise(solution);
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 20; i++) {
                backend.optimise(solution);
            }

            assertThat((threads.getCurrentThreadAllocatedBytes() - before) / 20).isLessThan(1024);
        }
    }

    @Test
    void aTaskThatFailsOnAnyThreadFailsTheCaller() {
        try (WorkerPool workers = new WorkerPool(3)) {
            assertThatThrownBy(() -> workers.run((worker, task) -> Objects.checkIndex(task, 99), 100))
                    .hasCauseInstanceOf(IndexOutOfBoundsException.class);
        }
    }

    private static BestSample solve(OptimiserSizes sizes) {
        BestSample solution = new BestSample();
        try (OptimiserBackend backend = new CpuBackend(ReferenceWorkload.problem(sizes, 3), false, 1)) {
            backend.optimise(solution);
        }
        return solution;
    }
}
