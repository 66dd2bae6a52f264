package dev.roadtest.uapbev.optimiser;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Prepares the small matrices that all samples share. */
final class Matrices {
    private Matrices() {}

    static float[][] floats(double[][] rows) {
        float[][] result = new float[rows.length][rows[0].length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                result[i][j] = (float) rows[i][j];
            }
        }
        return result;
    }

    /**
     * Solves {@code min |rows * coefficients - targets * input|} once for every input. The input's first entries are the
     * fixed coefficients. The result maps an input to all coefficients.
     */
    static float[][] leastSquares(RealMatrix rows, RealMatrix targets) {
        int last = rows.getRowDimension() - 1;
        RealMatrix free = rows.getSubMatrix(0, last, Basis.FIXED, rows.getColumnDimension() - 1);
        RealMatrix right = targets.copy();
        right.setSubMatrix(
                targets.getSubMatrix(0, last, 0, Basis.FIXED - 1)
                        .subtract(rows.getSubMatrix(0, last, 0, Basis.FIXED - 1))
                        .getData(),
                0,
                0);
        RealMatrix solved = MatrixUtils.inverse(free.transpose().multiply(free))
                .multiply(free.transpose())
                .multiply(right);
        RealMatrix all = MatrixUtils.createRealMatrix(rows.getColumnDimension(), targets.getColumnDimension());
        all.setSubMatrix(MatrixUtils.createRealIdentityMatrix(Basis.FIXED).getData(), 0, 0);
        all.setSubMatrix(solved.getData(), Basis.FIXED, 0);
        return floats(all.getData());
    }
}
