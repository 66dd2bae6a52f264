package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * One optimisation's input, in the Frenet frame and SI units. It is filled anew for each plan, so that none allocates.
 * Axis 0 runs along the route, and axis 1 across it.
 */
public final class OptimisationProblem {
    /** Speeds to add to the nominal motion's for each quarter of the horizon, then offsets to add. */
    public static final int SET_POINTS = 2 * FrenetPlanner.QUARTERS;
    /** Metres that stand for no bound. */
    public static final double UNBOUNDED = 1e6;

    /** Steps are grouped round each of five prediction steps, half a second apart, and beyond them. */
    public static final int GROUPS = 6;

    public static final int MOST_MODES = 4;

    static final int MOST_DISCS = 16;
    private static final int TAIL_STEPS = RolloutClock.STEPS - RolloutClock.SPLINE_STEPS;
    /** Bytes that {@link #write} appends before the distribution. */
    private static final int DISTRIBUTION_OFFSET =
            Float.BYTES * (32 + 2 * SPANS + OptimiserSizes.MOST_STEPS + MOST_DISCS + TAIL_STEPS + RolloutClock.STEPS)
                    + RouteTable.BYTES;

    final OptimiserSizes sizes;
    final FrenetGrid grid;
    long key;
    /** By axis: position, speed and acceleration. */
    final float[] start = new float[6];

    final float[] nominal = new float[2 * SPANS];
    float topSpeed;
    float grip;
    float pace = 1;
    /** By axis: the least and the most acceleration. */
    final float[] box = new float[4];
    /** The bounds of the lane barrier's rows. */
    final float[] lane = new float[2];
    /** By step: the upper bound of the longitudinal barrier's row. */
    final float[] ceiling = new float[OptimiserSizes.MOST_STEPS];

    final float[] origin = new float[2];
    float radius;
    int discCount;
    final float[] discs = new float[MOST_DISCS];
    final SamplingDistribution[] distributions =
            Stream.generate(SamplingDistribution::new).limit(MOST_MODES).toArray(SamplingDistribution[]::new);
    int modes = 1;

    final CollisionMeasure measure;
    float riskWeight;
    float riskTail = 1;

    /** The body, from its reference point. */
    float centre;

    float halfLength;
    float halfWidth;

    /** By step, the metres that a rollout should have made. */
    final float[] progress = new float[RolloutClock.STEPS];

    /** The cost of each metre of its greatest lag. */
    float progressWeight;

    int rolloutSteps = RolloutClock.SPLINE_STEPS;

    /** For each step past the spline, its speed over that of the step before. */
    final float[] tail = new float[TAIL_STEPS];

    final RouteTable route = new RouteTable();
    final FutureSet futures = new FutureSet();
    private final List<OptimiserStage> stages;

    /** By group of steps and error sample. */
    final float[] errors;
    /** One bit a cell, by frame, row and column. */
    final long[] cells;

    /** The paper's problem, with no road. */
    public OptimisationProblem(OptimiserSizes sizes, FrenetGrid grid) {
        this(sizes, grid, CollisionMeasure.PAPER, OptimiserStage.REPEATED);
    }

    /** A problem on a road. Only the paper's cost needs a grid other than {@link FrenetGrid#NONE}. */
    public OptimisationProblem(OptimiserSizes sizes, FrenetGrid grid, CollisionMeasure measure) {
        this(sizes, grid, measure, OptimiserStage.onRoad(measure));
    }

    private OptimisationProblem(
            OptimiserSizes sizes, FrenetGrid grid, CollisionMeasure measure, List<OptimiserStage> stages) {
        this.measure = measure;
        this.stages = stages;
        this.sizes = sizes;
        this.grid = grid;
        errors = new float[GROUPS * sizes.errorSamples()];
        cells = new long[grid.frames() * grid.rows() * grid.words()];
    }

    public OptimiserSizes sizes() {
        return sizes;
    }

    public FrenetGrid grid() {
        return grid;
    }

    public CollisionMeasure measure() {
        return measure;
    }

    /** The stages of one iteration. */
    public List<OptimiserStage> stages() {
        return stages;
    }

    public RouteTable route() {
        return route;
    }

    public FutureSet futures() {
        return futures;
    }

    /** Sets how far the body's centre lies ahead of the reference point in the direction of travel, which the gear decides. */
    public void centre(double metres) {
        for (int i = 0; i < discCount; i++) {
            discs[i] += (float) metres - centre;
        }
        centre = (float) metres;
    }

    /** Sets the cost of a unit of risk, and the share of the worst futures that the CVaR is the mean of. */
    public void risk(double weight, double worstShare) {
        riskWeight = (float) weight;
        riskTail = (float) worstShare;
    }

    /**
     * Sets how far the samples are driven. Past the spline their speeds change in proportion to a given motion's, so one that has stopped stays.
     *
     * @param speeds that motion's mean speed in each step of the {@link RolloutClock}
     */
    public void rollouts(int steps, IntToDoubleFunction speeds) {
        rolloutSteps = steps;
        for (int k = RolloutClock.SPLINE_STEPS; k < steps; k++) {
            tail[k - RolloutClock.SPLINE_STEPS] =
                    (float) (speeds.applyAsDouble(k) / Math.max(speeds.applyAsDouble(k - 1), 1));
        }
    }

    /** Sets the metres that a rollout should have made by each step, and the cost of each metre of its greatest lag. */
    public void progress(IntToDoubleFunction metres, double weight) {
        for (int k = 0; k < progress.length; k++) {
            progress[k] = (float) metres.applyAsDouble(k);
        }
        progressWeight = (float) weight;
    }

    /** The radius of the discs that stand for a body of some width. */
    public static double radius(double width) {
        return 0.55 * width;
    }

    /**
     * Sets what holds for all plans of a case.
     *
     * @param centre how far the body's centre lies ahead of the reference point
     * @param distanceErrors for now and each half second on, samples of the true distance less the predicted one
     */
    public void vehicle(double centre, double length, double width, double[][] distanceErrors) {
        this.centre = (float) centre;
        halfLength = (float) (length / 2);
        halfWidth = (float) (width / 2);
        double extent = Math.max(0, length - 0.8 * width);
        radius = (float) radius(width);
        discCount = (int) Math.min(MOST_DISCS, Math.ceil(extent / Math.max(0.9 * width, grid.cell())) + 1);
        for (int i = 0; i < discCount; i++) {
            discs[i] = (float) (discCount == 1 ? centre : centre + extent * (i / (discCount - 1.0) - 0.5));
        }
        // What lies beyond the fields' reach must cost nothing, however it is rounded.
        double least = MmdCollisionCost.SAFE + radius - grid.metres(grid.reach() * grid.reach()) + 1e-4;
        for (int i = 0; i < errors.length; i++) {
            double[] group = distanceErrors[Math.min(i / sizes.errorSamples(), distanceErrors.length - 1)];
            errors[i] = (float) Math.max(least, group[i % sizes.errorSamples()]);
        }
        for (int group = 0; group < GROUPS; group++) {
            Arrays.sort(errors, group * sizes.errorSamples(), (group + 1) * sizes.errorSamples());
        }
    }

    /** Sets an axis' start, and the motion that costs nothing. */
    public void nominal(int axis, CubicSpline motion) {
        for (int order = 0; order < 3; order++) {
            start[3 * axis + order] = (float) motion.derivative(order, 0);
        }
        for (int span = 0; span < SPANS; span++) {
            nominal[axis * SPANS + span] = (float) motion.coefficient(span);
        }
    }

    /**
     * Sets the speed below which the lateral spline's clock slows with the vehicle. The offset is then a function of
     * distance, so braking does not steepen the path, and it stays drivable down to a standstill.
     */
    public void pace(double speed) {
        pace = (float) speed;
    }

    /** Bounds the norms of velocity and acceleration, and apart from those what the engine and the steering can do. */
    public void limits(double speed, double acceleration, double forward, double sideways) {
        topSpeed = (float) Math.max(speed, 1e-3);
        grip = (float) Math.max(acceleration, 1e-3);
        box[0] = -grip;
        box[1] = (float) forward;
        box[2] = (float) -sideways;
        box[3] = (float) sideways;
    }

    /** Sets the barriers: the lane's bounds, and how far the ego may have come at the start and at each step. */
    public void barriers(double right, double left, double[] furthest) {
        for (int k = 0; k < sizes.steps(); k++) {
            double next = Math.min(furthest[k + 1], UNBOUNDED);
            // A lead that has only just come in leaves no earlier margin to keep a share of.
            ceiling[k] = (float) (next - BasisTables.KEPT * Math.min(next, furthest[k]));
        }
        lane[0] = (float) ((1 - BasisTables.KEPT) * right);
        lane[1] = (float) ((1 - BasisTables.KEPT) * left);
    }

    /** Moves the barriers out just so far that one motion keeps them. */
    public void admit(CubicSpline along, CubicSpline across) {
        for (int k = 0; k < sizes.steps(); k++) {
            double before = k * sizes.step();
            double after = before + sizes.step();
            ceiling[k] =
                    (float) Math.max(ceiling[k], along.position(after) - BasisTables.KEPT * along.position(before));
            float row = (float) (across.position(after) - BasisTables.KEPT * across.position(before));
            lane[0] = Math.min(lane[0], row);
            lane[1] = Math.max(lane[1], row);
        }
    }

    /**
     * Sets where the search begins.
     *
     * @param plan with the seed, it picks the random numbers
     */
    public void search(long seed, long plan, List<SearchMode> beginnings) {
        key = NormalGenerator.hash(seed, plan);
        modes = beginnings.size();
        for (int mode = 0; mode < modes; mode++) {
            distributions[mode].begin(beginnings.get(mode));
        }
    }

    /** Frees all cells, and puts the outer corner of the first at a place. */
    public void clear(double along, double across) {
        origin[0] = (float) along;
        origin[1] = (float) across;
        Arrays.fill(cells, 0);
    }

    /** Occupies the cells of a frame whose middles lie in a rectangle. */
    public void occupy(int frame, double rear, double front, double right, double left) {
        int first = (int) Math.max(0, Math.ceil(index(0, rear)));
        int last = (int) Math.min(grid.columns() - 1, Math.floor(index(0, front)));
        int lastRow = (int) Math.min(grid.rows() - 1, Math.floor(index(1, left)));
        for (int row = (int) Math.max(0, Math.ceil(index(1, right))); row <= lastRow; row++) {
            for (int column = first; column <= last; column++) {
                cells[(frame * grid.rows() + row) * grid.words() + column / 64] |= 1L << (column % 64);
            }
        }
    }

    /** The most bytes that {@link #write} appends. */
    public int bytes() {
        return DISTRIBUTION_OFFSET
                + MOST_MODES * SamplingDistribution.BYTES
                + Float.BYTES * (errors.length + futures.values.length)
                + Long.BYTES * cells.length;
    }

    /** Each mode's mean, covariance and Cholesky factor in the written problem, where the CUDA kernels update them. */
    public float[] distributions(ByteBuffer written) {
        int each = SET_POINTS * (1 + 2 * SET_POINTS);
        float[] values = new float[modes * each];
        for (int mode = 0; mode < modes; mode++) {
            written.position(DISTRIBUTION_OFFSET + mode * SamplingDistribution.BYTES + Integer.BYTES)
                    .asFloatBuffer()
                    .get(values, mode * each, each);
        }
        return values;
    }

    /** The number of futures. */
    public int futureCount() {
        return futures.count;
    }

    public int rolloutSteps() {
        return rolloutSteps;
    }

    /** Appends it as the CUDA kernels' {@code struct Problem}, followed by the errors, the cells and the futures. */
    @SuppressWarnings("EnumOrdinal") // The kernels' enum has the same order.
    public void write(ByteBuffer out) {
        out.putLong(key)
                .putInt(discCount)
                .putInt(modes)
                .putInt(measure.ordinal())
                .putInt(rolloutSteps)
                .putInt(futures.count)
                .putInt(Rollouts.needed(futures));
        FloatMath.write(
                new float[] {
                    radius, topSpeed, grip, pace, riskWeight, riskTail, centre, halfLength, halfWidth, progressWeight
                },
                out);
        FloatMath.write(start, out);
        FloatMath.write(nominal, out);
        FloatMath.write(box, out);
        FloatMath.write(lane, out);
        FloatMath.write(ceiling, out);
        FloatMath.write(origin, out);
        FloatMath.write(discs, out);
        FloatMath.write(tail, out);
        FloatMath.write(progress, out);
        route.write(out);
        for (SamplingDistribution distribution : distributions) {
            distribution.write(out);
        }
        FloatMath.write(errors, out);
        for (long word : cells) {
            out.putLong(word);
        }
        futures.write(out);
    }

    private double index(int axis, double metres) {
        return (metres - origin[axis]) / grid.cell() - 0.5;
    }
}
