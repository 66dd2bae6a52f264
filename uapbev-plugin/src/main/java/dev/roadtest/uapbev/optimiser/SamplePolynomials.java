package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;

/** One sample's splines, as powers of the time within each span. */
final class SamplePolynomials {
    /** By axis and span: position, speed, half the acceleration and a sixth of the jerk. */
    private final float[] cubics = new float[2 * SPANS * 4];

    private final OptimisationProblem problem;
    private final BasisTables tables;

    SamplePolynomials(OptimisationProblem problem) {
        this.problem = problem;
        tables = BasisTables.of(problem.sizes);
    }

    void unpack(SampleBatch batch, int sample) {
        for (int axis = 0; axis < 2; axis++) {
            float position = problem.start[3 * axis];
            float speed = problem.start[3 * axis + 1];
            float acceleration = problem.start[3 * axis + 2];
            for (int j = 0; j < SPANS; j++) {
                float next = batch.coefficients[axis * SPANS + j][sample];
                float jerk = (next - acceleration) * tables.span[4 * j + 3];
                int at = 4 * (axis * SPANS + j);
                cubics[at] = position;
                cubics[at + 1] = speed;
                cubics[at + 2] = acceleration * 0.5f;
                cubics[at + 3] = jerk * (1f / 6);
                position = position(axis, j, tables.span[4 * j]);
                speed = speed(axis, j, tables.span[4 * j]);
                acceleration = next;
            }
        }
    }

    float position(int axis, int span, float t) {
        int at = 4 * (axis * SPANS + span);
        return cubics[at] + t * (cubics[at + 1] + t * (cubics[at + 2] + t * cubics[at + 3]));
    }

    float speed(int axis, int span, float t) {
        int at = 4 * (axis * SPANS + span);
        return cubics[at + 1] + t * (2 * cubics[at + 2] + t * (3 * cubics[at + 3]));
    }
}
