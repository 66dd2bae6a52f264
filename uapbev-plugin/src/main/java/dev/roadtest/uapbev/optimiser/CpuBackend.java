package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;
import static dev.roadtest.uapbev.optimiser.FrenetPlanner.QUARTERS;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The optimisation in Java. Its results are the same for every vector width and number of threads. */
public final class CpuBackend implements OptimiserBackend {
    /** Smaller residuals are ties, or the first ranking would drop safe samples at random. */
    static final float TOLERANCE = 0.1f;

    /** Samples that a thread takes at a time. */
    private static final int BLOCK = 16;
    /** Samples times steps below which waking another thread costs more than it saves. */
    private static final int WORTH_SHARING = 20_000;

    private final OptimisationProblem problem;
    private final BasisTables tables;
    private final SampleBatch batch;
    private final SamplingDistribution[] distributions = new SamplingDistribution[OptimisationProblem.MOST_MODES];
    private final DistanceFields fields;
    private final EliteSelection selection;
    private final ProjectionKernels[] kernels;
    private final ProjectionKernels seedKernels;
    private final CostEvaluator[] costs;
    private final MmdCollisionCost[] mmds;
    private final Rollouts[] rollouts;
    private final IntrusionKernels[] intrusions;
    private final PoseBounds bounds;
    private final RiskCost risk;
    private final WorkerPool workers;
    private final WorkerPool.IndexedTasks transform;
    private final WorkerPool.IndexedTasks project;
    private final WorkerPool.IndexedTasks cost;
    private final WorkerPool.IndexedTasks embed;
    private final WorkerPool.IndexedTasks drive;
    private final WorkerPool.IndexedTasks meet;
    private int neededRollouts;

    CpuBackend(OptimisationProblem problem, boolean vector, int threads) {
        this.problem = problem;
        tables = BasisTables.of(problem.sizes);
        batch = new SampleBatch(problem.sizes);
        fields = new DistanceFields(problem);
        selection = new EliteSelection(problem.sizes.constraintElites());
        kernels = new ProjectionKernels[threads];
        seedKernels = new ScalarKernels(problem);
        costs = new CostEvaluator[threads];
        mmds = new MmdCollisionCost[threads];
        rollouts = new Rollouts[threads];
        intrusions = new IntrusionKernels[threads];
        bounds = new PoseBounds(problem);
        risk = new RiskCost(problem);
        Arrays.setAll(distributions, mode -> new SamplingDistribution());
        for (int i = 0; i < threads; i++) {
            kernels[i] = vector ? new VectorKernels(problem) : new ScalarKernels(problem);
            costs[i] = new CostEvaluator(problem, fields);
            mmds[i] = new MmdCollisionCost(problem);
            rollouts[i] = new Rollouts(problem);
            intrusions[i] = vector ? new VectorIntrusions(problem) : new ScalarIntrusions(problem);
        }
        workers = new WorkerPool(threads);
        transform = (worker, frame) -> fields.transform(frame, kernels[worker]);
        project = (worker, block) -> kernels[worker].project(batch, block * BLOCK, (block + 1) * BLOCK);
        cost = (worker, place) -> costs[worker].rate(batch, place);
        embed = (worker, place) -> mmds[worker].rate(batch, place);
        drive = (worker, place) -> rollouts[worker].drive(batch, place, neededRollouts);
        meet = (worker, future) -> intrusions[worker].meet(batch, bounds, future);
    }

    /** Uses the Vector API where the JVM has its module, and idle cores where the problem is large. */
    public static CpuBackend of(OptimisationProblem problem) {
        boolean large = problem.sizes.samples() * problem.sizes.steps() >= WORTH_SHARING;
        return new CpuBackend(
                problem, hasVectors(), large ? Runtime.getRuntime().availableProcessors() : 1);
    }

    static boolean hasVectors() {
        return FloatMath.FUSED
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                && VectorKernels.worthwhile();
    }

    @Override
    public String name() {
        return "cpu (" + kernels[0].name() + ")";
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
        neededRollouts = Rollouts.needed(problem.futures);
    }

    @Override
    public void run(OptimiserStage stage, int iteration) {
        switch (stage) {
            case DISTANCES -> workers.run(transform, problem.grid.frames());
            case SAMPLING -> {
                for (int mode = 0; mode < problem.modes; mode++) {
                    distributions[mode].sample(problem.key, iteration, batch, mode, problem.modes);
                }
            }
            case FRENET -> plan();
            case PROJECTION -> workers.run(project, problem.sizes.stride() / BLOCK);
            case CONSTRAINT_ELITES -> selection.least(batch.residuals, batch.samples, TOLERANCE, batch.feasible);
            case COSTS -> workers.run(cost, batch.rated);
            case ROLLOUTS -> workers.run(drive, batch.rated);
            case MMD -> workers.run(embed, batch.rated);
            case INTRUSIONS -> {
                bounds.take(batch, problem.futures.count == 0 ? 0 : neededRollouts);
                workers.run(meet, problem.futures.count);
            }
            case RISK -> risk.rate(batch);
            case ELITES -> selection.least(batch.costs, batch.costs.length, 0, batch.elites);
            case UPDATE -> {
                for (int mode = 0; mode < problem.modes; mode++) {
                    distributions[mode].update(batch, mode, problem.modes);
                }
            }
        }
    }

    /** If the first sample costs nothing, it wins every tie and no other can beat it. In calm driving it mostly does. */
    @Override
    public boolean trySeed() {
        distributions[0].sample(problem.key, 0, batch, 0, batch.samples);
        plan();
        seedKernels.project(batch, 0, 1);
        batch.feasible[0] = 0;
        batch.elites[0] = 0;
        batch.rated = 1;
        List<OptimiserStage> stages = problem.stages();
        for (int i = stages.indexOf(OptimiserStage.COSTS); stages.get(i) != OptimiserStage.ELITES; i++) {
            run(stages.get(i), 0);
        }
        batch.rated = batch.feasible.length;
        return isUnbeatable();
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
                        ? join(batch.clearances, batch.analytic)
                        : join(batch.analytic);
            case ROLLOUTS ->
                join(
                        byPlace(IntStream.range(0, Rollouts.row(0, problem.rolloutSteps))
                                .mapToObj(row ->
                                        Arrays.copyOfRange(batch.poses, row * batch.places, (row + 1) * batch.places))),
                        batch.analytic);
            case INTRUSIONS -> byPlace(Arrays.stream(batch.intrusions, 0, problem.futures.count));
            case MMD, RISK -> join(batch.mmds, batch.costs);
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

    private void plan() {
        for (int i = 0; i < 2 * SPANS; i++) {
            float[] sums = batch.coefficients[i];
            if (i >= SPANS) {
                Arrays.fill(sums, problem.nominal[i]);
            }
            for (int mode = 0; i < SPANS && mode < problem.modes; mode++) {
                for (int sample = mode; sample < sums.length; sample += problem.modes) {
                    sums[sample] = distributions[mode].base[i];
                }
            }
            for (int quarter = 0; quarter < QUARTERS; quarter++) {
                addScaled(
                        batch.setPoints[i / SPANS * QUARTERS + quarter], tables.response[i * QUARTERS + quarter], sums);
            }
        }
    }

    private static void addScaled(float[] values, float weight, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weight * values[i];
        }
    }

    private float[] bySample(float[]... rows) {
        return join(Arrays.stream(rows)
                .map(row -> Arrays.copyOf(row, batch.samples))
                .toArray(float[][]::new));
    }

    private float[] byPlace(Stream<float[]> rows) {
        return join(rows.map(row -> Arrays.copyOf(row, batch.feasible.length)).toArray(float[][]::new));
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
