package dev.roadtest.uapbev.optimiser;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** The optimisation in Java. Its results are the same for every vector width and number of threads. */
public final class CpuBackend implements OptimiserBackend {
    /** Smaller residuals are ties, or the first ranking would drop safe samples at random. */
    static final float TOLERANCE = 0.1f;

    /** Samples that a thread takes at a time. */
    private static final int BLOCK = 16;
    /** Samples times steps below which waking another thread costs more than it saves. */
    private static final int WORTH_SHARING = 20_000;

    /**
     * Samples after which the time that the lesser vector kernels save makes up for compiling them. Compiled together with the
     * projection, they also make the JIT box its vectors more often.
     */
    private static final int WORTH_COMPILING = 1_000_000;

    private static final LongAdder SEARCHED = new LongAdder();

    private final OptimisationProblem problem;
    private final SampleBatch batch;
    private final SamplingDistribution[] distributions = new SamplingDistribution[OptimisationProblem.MOST_MODES];
    private final DistanceFields fields;
    private final EliteSelection selection;
    private final PoseBounds bounds;

    /** By thread: for a whole batch, and for its first sample alone. */
    private final KernelSet[] wide;

    private final KernelSet[] single;
    private KernelSet[] kernels;

    private final WorkerPool workers;
    private final WorkerPool.IndexedTasks transform;
    private final WorkerPool.IndexedTasks project;
    private final WorkerPool.IndexedTasks cost;
    private final WorkerPool.IndexedTasks embed;
    private final WorkerPool.IndexedTasks drive;
    private final WorkerPool.IndexedTasks meet;

    CpuBackend(OptimisationProblem problem, boolean vector, int threads) {
        this(problem, (plain, fields) -> vector ? KernelSet.vector(problem, fields) : plain, threads);
    }

    /** With what makes a thread's kernels for a whole batch from its plain ones. */
    private CpuBackend(
            OptimisationProblem problem, BiFunction<KernelSet, DistanceFields, KernelSet> widen, int threads) {
        this.problem = problem;
        batch = new SampleBatch(problem.sizes);
        fields = new DistanceFields(problem);
        selection = new EliteSelection(problem.sizes.constraintElites());
        bounds = new PoseBounds(problem);
        Arrays.setAll(distributions, mode -> new SamplingDistribution());
        single = new KernelSet[threads];
        wide = new KernelSet[threads];
        for (int i = 0; i < threads; i++) {
            single[i] = KernelSet.scalar(problem, fields);
            wide[i] = widen.apply(single[i], fields);
        }
        kernels = wide;
        workers = new WorkerPool(threads);
        transform = (worker, frame) -> fields.transform(frame, kernels[worker].projection());
        project = (worker, block) -> kernels[worker]
                .projection()
                .project(batch, block * BLOCK, Math.min(batch.samples, (block + 1) * BLOCK));
        cost = (worker, block) -> rate(kernels[worker].costs(), block);
        embed = (worker, block) -> rate(kernels[worker].mmd(), block);
        drive = (worker, block) -> rate(kernels[worker].rollouts(), block);
        meet = (worker, future) -> kernels[worker].intrusions().meet(batch, bounds, future);
    }

    /** Uses the Vector API where the JVM has its module, and idle cores where the problem is large. */
    public static CpuBackend of(OptimisationProblem problem) {
        boolean large = problem.sizes.samples() * problem.sizes.steps() >= WORTH_SHARING;
        int threads = large ? Runtime.getRuntime().availableProcessors() : 1;
        return hasVectors() && SEARCHED.sum() < WORTH_COMPILING
                ? new CpuBackend(problem, (plain, fields) -> plain.mixed(problem), threads)
                : new CpuBackend(problem, hasVectors(), threads);
    }

    static boolean hasVectors() {
        return FloatMath.FUSED
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                && VectorLanes.worthwhile();
    }

    @Override
    public String name() {
        return "cpu (" + wide[0].projection().name() + ")";
    }

    @Override
    public OptimisationProblem problem() {
        return problem;
    }

    @Override
    public void load() {
        for (int mode = 0; mode < problem.modes; mode++) {
            distributions[mode].copy(problem.distributions[mode]);
        }
        batch.neededRollouts = Rollouts.needed(problem.futures);
    }

    @Override
    public void run(OptimiserStage stage, int iteration) {
        switch (stage) {
            case DISTANCES -> workers.run(transform, problem.grid.frames());
            case SAMPLING -> kernels[0].sampling().draw(batch, distributions, iteration, batch.samples);
            case FRENET -> kernels[0].sampling().plan(batch, distributions, batch.samples);
            case PROJECTION -> workers.run(project, problem.sizes.stride() / BLOCK);
            case CONSTRAINT_ELITES -> selection.least(batch.residuals, batch.samples, TOLERANCE, batch.feasible);
            case COSTS -> workers.run(cost, blocks());
            case ROLLOUTS -> workers.run(drive, blocks());
            case MMD -> workers.run(embed, blocks());
            case INTRUSIONS -> {
                if (problem.futures.count > 0) {
                    bounds.take(batch, kernels[0].intrusions());
                    workers.run(meet, problem.futures.count);
                }
            }
            case RISK -> kernels[0].risk().rate(batch);
            case ELITES -> selection.least(batch.costs, batch.rated, 0, batch.elites);
            case UPDATE -> {
                SEARCHED.add(batch.samples);
                for (int mode = 0; mode < problem.modes; mode++) {
                    distributions[mode].update(batch, mode, problem.modes);
                }
            }
        }
    }

    /** If the first sample costs nothing, it wins every tie and no other can beat it. In calm driving it mostly does. */
    @Override
    public boolean trySeed() {
        kernels = single;
        kernels[0].sampling().draw(batch, distributions, 0, 1);
        kernels[0].sampling().plan(batch, distributions, 1);
        kernels[0].projection().project(batch, 0, 1);
        batch.feasible[0] = 0;
        batch.elites[0] = 0;
        batch.rated = 1;
        List<OptimiserStage> stages = problem.stages();
        for (int i = stages.indexOf(OptimiserStage.COSTS); stages.get(i) != OptimiserStage.ELITES; i++) {
            run(stages.get(i), 0);
        }
        batch.rated = batch.feasible.length;
        kernels = wide;
        return isUnbeatable() || (batch.samples == 1 && problem.sizes.iterations() == 1);
    }

    @Override
    public boolean isUnbeatable() {
        return batch.costs[batch.elites[0]] == 0;
    }

    @Override
    public void fetch(BestSample solution) {
        solution.take(batch, problem.measure);
    }

    @Override
    public float[] inspect(OptimiserStage stage) {
        return switch (stage) {
            case DISTANCES -> fields.squares();
            case SAMPLING -> bySample(batch.setPoints);
            case FRENET -> bySample(batch.coefficients);
            case PROJECTION -> join(bySample(batch.coefficients), bySample(batch.residuals));
            case CONSTRAINT_ELITES -> floats(batch.feasible);
            case COSTS ->
                problem.measure == CollisionMeasure.PAPER
                        ? join(clearances(), byPlace(batch.analytic))
                        : byPlace(batch.analytic);
            case ROLLOUTS ->
                join(
                        byPlace(IntStream.range(0, Rollouts.row(0, problem.rolloutSteps))
                                .mapToObj(row ->
                                        Arrays.copyOfRange(batch.poses, row * batch.places, (row + 1) * batch.places))
                                .toArray(float[][]::new)),
                        byPlace(batch.analytic));
            case INTRUSIONS -> byPlace(Arrays.copyOf(batch.intrusions, problem.futures.count));
            case MMD, RISK -> byPlace(batch.mmds, batch.costs);
            case ELITES -> floats(batch.elites);
            case UPDATE ->
                join(Arrays.stream(distributions, 0, problem.modes)
                        .map(one -> join(one.mean, one.covariance, one.root))
                        .toArray(float[][]::new));
        };
    }

    @Override
    public void close() {
        workers.close();
    }

    private int blocks() {
        return (batch.rated + BLOCK - 1) / BLOCK;
    }

    private void rate(EliteKernel kernel, int block) {
        kernel.run(batch, block * BLOCK, Math.min(batch.rated, (block + 1) * BLOCK));
    }

    private float[] clearances() {
        float[] all = new float[batch.feasible.length * OptimisationProblem.GROUPS];
        for (int i = 0; i < all.length; i++) {
            all[i] = batch.clearances[i % OptimisationProblem.GROUPS][i / OptimisationProblem.GROUPS];
        }
        return all;
    }

    private float[] bySample(float[]... rows) {
        return joinFirst(batch.samples, rows);
    }

    private float[] byPlace(float[]... rows) {
        return joinFirst(batch.feasible.length, rows);
    }

    /** Without the padding at each row's end. */
    private static float[] joinFirst(int count, float[]... rows) {
        return join(Arrays.stream(rows).map(row -> Arrays.copyOf(row, count)).toArray(float[][]::new));
    }

    private static float[] join(float[]... parts) {
        FloatBuffer all = FloatBuffer.allocate(
                Arrays.stream(parts).mapToInt(part -> part.length).sum());
        Arrays.stream(parts).forEach(all::put);
        return all.array();
    }

    private static float[] floats(int[] values) {
        float[] result = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            result[i] = values[i];
        }
        return result;
    }
}
