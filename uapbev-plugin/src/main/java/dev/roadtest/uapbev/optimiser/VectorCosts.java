package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;
import static dev.roadtest.uapbev.optimiser.VectorLanes.F;
import static dev.roadtest.uapbev.optimiser.VectorLanes.L;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** {@link CostEvaluator} in {@link VectorLanes}. */
final class VectorCosts implements EliteKernel {
    private final OptimisationProblem problem;
    private final BasisTables tables;
    private final VectorPolynomials samples;
    private final VectorClearances clearances;

    /** By span and lane. */
    private final float[] changes = new float[SPANS * L];

    /** By axis and lane. */
    private final float[] efforts = new float[2 * L];

    private final float[] residuals = new float[L];

    VectorCosts(OptimisationProblem problem, DistanceFields fields) {
        this.problem = problem;
        tables = BasisTables.of(problem.sizes);
        samples = new VectorPolynomials(problem);
        clearances = new VectorClearances(problem, fields, samples);
    }

    @Override
    public void run(SampleBatch batch, int from, int to) {
        for (int first = from; first < to; first += L) {
            samples.load(batch, first);
            for (int lane = 0; lane < L; lane++) {
                residuals[lane] = batch.residuals[batch.feasible[Math.min(first + lane, batch.rated - 1)]];
            }
            effort(0);
            effort(1);
            if (problem.measure == CollisionMeasure.PAPER) {
                clearances.drive(batch.clearances, first);
            }
            sum(batch.analytic, first);
        }
    }

    private void effort(int axis) {
        for (int j = 0; j < SPANS; j++) {
            fromArray(F, samples.coefficients, (axis * SPANS + j) * L)
                    .sub(problem.nominal[axis * SPANS + j])
                    .intoArray(changes, j * L);
        }
        FloatVector effort = broadcast(F, 0f);
        for (int i = 0; i < SPANS; i++) {
            FloatVector row = broadcast(F, 0f);
            for (int j = 0; j < SPANS; j++) {
                row = row.add(fromArray(F, changes, j * L).mul(tables.effort[(axis * SPANS + i) * SPANS + j]));
            }
            effort = effort.add(row.mul(fromArray(F, changes, i * L)));
        }
        effort.intoArray(efforts, axis * L);
    }

    private void sum(float[] costs, int first) {
        fromArray(F, efforts, 0)
                .add(fromArray(F, efforts, L))
                .add(fromArray(F, residuals, 0).mul(CostEvaluator.RESIDUAL_WEIGHT))
                .add(fromArray(F, clearances.impacts, 0).mul(CostEvaluator.IMPACT_WEIGHT))
                .intoArray(costs, first);
    }
}
