package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;

import java.util.Arrays;

/**
 * The loops that take most of the time, with one thread's scratch space.
 *
 * <p>The projection is ADMM on {@code min |c - c0|²} with {@code F c} in a convex set. With u the multipliers and g their
 * weighted sum {@code F'u}, an iteration is {@code u = excess(F c + u)} and {@code c += K⁻¹ (c0 - c + g_old - 2 g)}, so a
 * feasible sample stays exactly as it is. F is never formed: its rows are polynomials within a span, and the spans are
 * chained forwards for {@code F c} and backwards for {@code F'u}. As many samples as there are lanes run all their
 * iterations together, which keeps them in the first-level cache.
 */
abstract class ProjectionKernels {
    /** The weight of a barrier row's span's starting position. */
    static final float BY_POSITION = 1 - BasisTables.KEPT;
    /** Seconds that a knot's excess counts for in the residual. */
    static final float KNOT_TIME = 0.5f;

    /** Leaves out no work that changes nothing, so that a benchmark knows how much arithmetic is done. */
    static final boolean ALL_ROWS = Boolean.getBoolean("dev.roadtest.projection.all-rows");

    final OptimisationProblem problem;
    final BasisTables tables;
    /** By axis and span, like the next three. */
    final float[] current;

    final float[] original;
    final float[] gradient;
    final float[] direction;
    /** By span and axis: position, speed, acceleration and jerk at the span's start. */
    final float[] states;

    /** Multipliers by step and axis: of the barriers, and of the velocity. */
    final float[] barrierRows;

    final float[] velocityRows;
    /** Multipliers by axis and span: of the acceleration's norm, then of its box. */
    final float[] knotRows;

    private final int lanes;

    ProjectionKernels(OptimisationProblem problem, int lanes) {
        this.problem = problem;
        this.lanes = lanes;
        tables = BasisTables.of(problem.sizes);
        current = new float[2 * SPANS * lanes];
        original = new float[current.length];
        gradient = new float[current.length];
        direction = new float[current.length];
        states = new float[4 * current.length];

        barrierRows = new float[2 * tables.steps * lanes];
        velocityRows = new float[barrierRows.length];
        knotRows = new float[2 * current.length];
    }

    /** Projects a range of samples in place, and sets their residuals. */
    final void project(SampleBatch batch, int from, int to) {
        for (int first = from; first < to; first += lanes) {
            for (int i = 0; i < 2 * SPANS; i++) {
                System.arraycopy(batch.coefficients[i], first, original, i * lanes, lanes);
            }
            System.arraycopy(original, 0, current, 0, current.length);
            Arrays.fill(gradient, 0);
            forget();
            for (int iteration = 0; iteration < problem.sizes.projectionIterations(); iteration++) {
                clip();
                move(0);
                move(1);
                if (iteration == 0 && !ALL_ROWS && isFeasible()) {
                    break;
                }
            }
            // From zero, the multipliers become the violations.
            forget();
            clip();
            residuals(batch.residuals, first);
            for (int i = 0; i < 2 * SPANS; i++) {
                System.arraycopy(current, i * lanes, batch.coefficients[i], first, lanes);
            }
        }
    }

    abstract String name();

    /** Lowers {@code count} cells to a profile plus a rise. It may go on into the profile's slack. */
    abstract void lower(short[] field, int at, short[] profile, int count, short rise);

    /** Updates the multipliers from the coefficients, and from those the gradient and the direction. */
    abstract void clip();

    /** Adds the solved direction to an axis' coefficients. */
    abstract void move(int axis);

    /** Writes the multipliers' norm over time. */
    abstract void residuals(float[] out, int first);

    /** Sets the multipliers to zero. */
    void forget() {
        Arrays.fill(barrierRows, 0);
        Arrays.fill(velocityRows, 0);
        Arrays.fill(knotRows, 0);
    }

    /** Whether no lane has a multiplier. The direction mostly tells sooner. */
    private boolean isFeasible() {
        return isZero(direction) && isZero(knotRows) && isZero(barrierRows) && isZero(velocityRows);
    }

    private static boolean isZero(float[] values) {
        for (float value : values) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }
}
