package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;
import static dev.roadtest.uapbev.optimiser.VectorLanes.F;
import static dev.roadtest.uapbev.optimiser.VectorLanes.L;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/** {@link SamplePolynomials} in {@link VectorLanes}. */
final class VectorPolynomials {
    /** By axis, span and lane. */
    final float[] coefficients = new float[2 * SPANS * L];

    /** By lane: what was evaluated last along the route, and across it with its rate. */
    final float[] positions = new float[L];

    final float[] offsets = new float[L];
    final float[] drifts = new float[L];

    /** By axis, span, power and lane. */
    private final float[] cubics = new float[2 * SPANS * 4 * L];

    private final OptimisationProblem problem;
    private final BasisTables tables;

    VectorPolynomials(OptimisationProblem problem) {
        this.problem = problem;
        tables = BasisTables.of(problem.sizes);
    }

    /** Takes the coefficients of the constraint elites from a place on. Lanes past the last repeat it. */
    void load(SampleBatch batch, int first) {
        for (int lane = 0; lane < L; lane++) {
            int sample = batch.feasible[Math.min(first + lane, batch.rated - 1)];
            for (int i = 0; i < 2 * SPANS; i++) {
                coefficients[i * L + lane] = batch.coefficients[i][sample];
            }
        }
    }

    /** Works out the powers from the coefficients. */
    void unpack() {
        for (int axis = 0; axis < 2; axis++) {
            unpack(axis);
        }
    }

    /** Sets the positions at a time within a span. */
    void along(int span, float t) {
        int at = 4 * span * L;
        fromArray(F, cubics, at + 3 * L)
                .mul(t)
                .add(fromArray(F, cubics, at + 2 * L))
                .mul(t)
                .add(fromArray(F, cubics, at + L))
                .mul(t)
                .add(fromArray(F, cubics, at))
                .intoArray(positions, 0);
    }

    /** Sets the offsets and their rates at each lane's own time. */
    void across(float[] clocks) {
        int span = 0;
        while (span < SPANS - 1
                && fromArray(F, clocks, 0).compare(GT, tables.knot[span + 1]).allTrue()) {
            span++;
        }
        across(clocks, span, -1);
        while (++span < SPANS
                && fromArray(F, clocks, 0).compare(GT, tables.knot[span]).anyTrue()) {
            across(clocks, span, tables.knot[span]);
        }
    }

    /** Only for the lanes that are past a time. */
    private void across(float[] clocks, int span, float after) {
        int at = 4 * (SPANS + span) * L;
        FloatVector clock = fromArray(F, clocks, 0);
        FloatVector t = clock.sub(tables.knot[span]);
        FloatVector linear = fromArray(F, cubics, at + L);
        FloatVector square = fromArray(F, cubics, at + 2 * L);
        FloatVector cube = fromArray(F, cubics, at + 3 * L);
        VectorMask<Float> within = clock.compare(GT, after);
        fromArray(F, offsets, 0)
                .blend(cube.mul(t).add(square).mul(t).add(linear).mul(t).add(fromArray(F, cubics, at)), within)
                .intoArray(offsets, 0);
        fromArray(F, drifts, 0)
                .blend(cube.mul(3).mul(t).add(square.mul(2)).mul(t).add(linear), within)
                .intoArray(drifts, 0);
    }

    private void unpack(int axis) {
        FloatVector position = broadcast(F, problem.start[3 * axis]);
        FloatVector speed = broadcast(F, problem.start[3 * axis + 1]);
        FloatVector acceleration = broadcast(F, problem.start[3 * axis + 2]);
        for (int j = 0; j < SPANS; j++) {
            int at = 4 * (axis * SPANS + j) * L;
            float h = tables.span[4 * j];
            FloatVector next = fromArray(F, coefficients, (axis * SPANS + j) * L);
            FloatVector square = acceleration.mul(0.5f);
            FloatVector cube =
                    next.sub(acceleration).mul(tables.span[4 * j + 3]).mul(1f / 6);
            position.intoArray(cubics, at);
            speed.intoArray(cubics, at + L);
            square.intoArray(cubics, at + 2 * L);
            cube.intoArray(cubics, at + 3 * L);
            position = cube.mul(h).add(square).mul(h).add(speed).mul(h).add(position);
            speed = cube.mul(3).mul(h).add(square.mul(2)).mul(h).add(speed);
            acceleration = next;
        }
    }
}
