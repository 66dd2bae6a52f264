package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.FrenetPlanner.QUARTERS;
import static dev.roadtest.uapbev.optimiser.Spline.SPANS;

import java.nio.FloatBuffer;
import java.util.Arrays;

/** The optimisation in Java. Its results are the same for every vector width and number of threads. */
public final class CpuBackend implements Backend {
    /** Smaller residuals are ties, or the first ranking would drop safe samples at random. */
    static final float TOLERANCE = 0.1f;

    /** Samples that a thread takes at a time. */
    private static final int BLOCK = 16;
    /** Samples times steps below which waking another thread costs more than it saves. */
    private static final int WORTH_SHARING = 20_000;

    private final Problem problem;
    private final Tables tables;
    private final Batch batch;
    private final Distribution distribution = new Distribution();
    private final DistanceFields fields;
    private final Selection selection;
    private final Kernels[] kernels;
    private final Costs[] costs;
    private final Mmd[] mmds;
    private final Crew crew;
    private final Crew.Job transform;
    private final Crew.Job project;
    private final Crew.Job cost;
    private final Crew.Job embed;

    CpuBackend(Problem problem, boolean vector, int threads) {
        this.problem = problem;
        tables = Tables.of(problem.sizes);
        batch = new Batch(problem.sizes);
        fields = new DistanceFields(problem);
        selection = new Selection(problem.sizes.constraintElites());
        kernels = new Kernels[threads];
        costs = new Costs[threads];
        mmds = new Mmd[threads];
        for (int i = 0; i < threads; i++) {
            kernels[i] = vector ? new VectorKernels(problem) : new PlainKernels(problem);
            costs[i] = new Costs(problem, fields);
            mmds[i] = new Mmd(problem);
        }
        crew = new Crew(threads);
        transform = (worker, frame) -> fields.transform(frame, kernels[worker]);
        project = (worker, block) -> kernels[worker].project(batch, block * BLOCK, (block + 1) * BLOCK);
        cost = (worker, place) -> costs[worker].rate(batch, place);
        embed = (worker, place) -> mmds[worker].rate(batch, place);
    }

    /** Uses the Vector API where the JVM has its module, and idle cores where the problem is large. */
    public static CpuBackend of(Problem problem) {
        boolean large = problem.sizes.samples() * problem.sizes.steps() >= WORTH_SHARING;
        return new CpuBackend(
                problem, hasVectors(), large ? Runtime.getRuntime().availableProcessors() : 1);
    }

    static boolean hasVectors() {
        return Floats.FUSED
                && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                && VectorKernels.worthwhile();
    }

    @Override
    public String name() {
        return "cpu (" + kernels[0].name() + ")";
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public void load() {
        distribution.copy(problem.distribution);
    }

    @Override
    public void run(Stage stage, int iteration) {
        switch (stage) {
            case DISTANCES -> crew.run(transform, problem.grid.frames());
            case SAMPLING -> distribution.sample(problem.key, iteration, batch);
            case FRENET -> plan();
            case PROJECTION -> crew.run(project, problem.sizes.stride() / BLOCK);
            case CONSTRAINT_ELITES -> selection.least(batch.residuals, batch.samples, TOLERANCE, batch.feasible);
            case COSTS -> crew.run(cost, batch.feasible.length);
            case MMD -> crew.run(embed, batch.feasible.length);
            case ELITES -> selection.least(batch.costs, batch.costs.length, 0, batch.elites);
            case UPDATE -> distribution.update(batch);
        }
    }

    @Override
    public boolean isUnbeatable() {
        return batch.costs[batch.elites[0]] == 0;
    }

    @Override
    public void fetch(Solution solution) {
        solution.take(batch);
    }

    @Override
    public float[] inspect(Stage stage) {
        return switch (stage) {
            case DISTANCES -> fields.squares();
            case SAMPLING -> bySample(batch.setPoints);
            case FRENET -> bySample(batch.coefficients);
            case PROJECTION -> join(bySample(batch.coefficients), bySample(batch.residuals));
            case CONSTRAINT_ELITES -> floats(batch.feasible);
            case COSTS -> join(batch.clearances, batch.analytic);
            case MMD -> join(batch.mmds, batch.costs);
            case ELITES -> floats(batch.elites);
            case UPDATE -> join(distribution.mean, distribution.covariance, distribution.root);
        };
    }

    @Override
    public void close() {
        crew.close();
    }

    private void plan() {
        for (int i = 0; i < 2 * SPANS; i++) {
            float[] sums = batch.coefficients[i];
            Arrays.fill(sums, problem.nominal[i]);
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
