package dev.roadtest.uapbev.planner;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealVector;

/**
 * A few weighted values that stand for many. They are the nodes of Gauss's quadrature for those, so they have the same mean in the
 * space of every polynomial kernel up to the degree of twice their number less one, and a heavy tail keeps a far node of its own.
 *
 * @param values rising
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record ReducedSet(double[] values, double[] weights) {
    /** Of at most some size, by Golub and Welsch's method. */
    static ReducedSet of(double[] samples, int most) {
        double[] diagonal = new double[most];
        double[] beside = new double[most];
        RealVector points = new ArrayRealVector(samples);
        RealVector before = new ArrayRealVector(samples.length);
        RealVector polynomial = new ArrayRealVector(samples.length, 1 / Math.sqrt(samples.length));
        int size = 0;
        for (double norm = 0; size < most && (size == 0 || norm > 1e-6); size++) {
            RealVector raised = polynomial.ebeMultiply(points);
            diagonal[size] = raised.dotProduct(polynomial);
            RealVector next = raised.combine(1, -diagonal[size], polynomial).combine(1, -norm, before);
            norm = beside[size] = next.getNorm();
            before = polynomial;
            polynomial = next.mapDivide(norm);
        }
        EigenDecomposition jacobi =
                new EigenDecomposition(Arrays.copyOf(diagonal, size), Arrays.copyOf(beside, size - 1));
        int last = size - 1;
        return new ReducedSet(
                IntStream.rangeClosed(0, last)
                        .mapToDouble(i -> jacobi.getRealEigenvalue(last - i))
                        .toArray(),
                IntStream.rangeClosed(0, last)
                        .mapToDouble(
                                i -> Math.pow(jacobi.getEigenvector(last - i).getEntry(0), 2))
                        .toArray());
    }
}
