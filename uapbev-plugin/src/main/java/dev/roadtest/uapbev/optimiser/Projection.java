package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Moves each sample's coefficients to the nearest ones whose constraint rows lie within their bounds. It is plain ADMM
 * with a multiplier for each row: the paper's alternating scheme finds a feasible point, but not the nearest.
 */
final class Projection {
    private static final double RHO = 3;

    private final Backend backend;
    private final int size;
    private final double[] norms;
    private final float[][] rows;
    private final float[][] solve;
    private final float[][] input;
    private final float[][] values;
    private final float[][] multipliers;

    Projection(Backend backend, List<double[]> constraints, int samples) {
        this.backend = backend;
        size = constraints.get(0).length;
        int count = constraints.size();
        norms = constraints.stream()
                .mapToDouble(row -> MatrixUtils.createRealVector(row).getNorm())
                .toArray();
        double[][] unit = new double[count][];
        RealMatrix stacked = MatrixUtils.createRealMatrix(size + count, size);
        RealMatrix targets = MatrixUtils.createRealIdentityMatrix(size + count);
        stacked.setSubMatrix(MatrixUtils.createRealIdentityMatrix(size).getData(), 0, 0);
        for (int i = 0; i < count; i++) {
            unit[i] = Basis.mix(1 / norms[i], constraints.get(i), 0, constraints.get(i));
            stacked.setRow(size + i, Basis.mix(Math.sqrt(RHO), unit[i], 0, unit[i]));
            targets.setEntry(size + i, size + i, Math.sqrt(RHO));
        }
        rows = Matrices.floats(unit);
        solve = Matrices.leastSquares(stacked, targets);
        input = new float[size + count][samples];
        values = new float[count][samples];
        multipliers = new float[count][samples];
    }

    /** Projects in place, and adds each sample's worst remaining violation to its residual. */
    void project(float[][] coefficients, double[] lower, double[] upper, int iterations, double[] residuals) {
        for (int i = 0; i < size; i++) {
            System.arraycopy(coefficients[i], 0, input[i], 0, input[i].length);
        }
        Arrays.stream(multipliers).forEach(row -> Arrays.fill(row, 0));
        backend.multiply(rows, coefficients, values);
        for (int iteration = 0; iteration < iterations; iteration++) {
            for (int i = 0; i < rows.length; i++) {
                backend.clip(
                        values[i],
                        (float) (lower[i] / norms[i]),
                        (float) (upper[i] / norms[i]),
                        multipliers[i],
                        input[size + i]);
            }
            backend.multiply(solve, input, coefficients);
            backend.multiply(rows, coefficients, values);
        }
        for (int sample = 0; sample < residuals.length; sample++) {
            double worst = 0;
            for (int i = 0; i < rows.length; i++) {
                double value = values[i][sample] * norms[i];
                worst = Math.max(worst, Math.max(lower[i] - value, value - upper[i]));
            }
            residuals[sample] += worst;
        }
    }
}
