package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The paper's Algorithm 1, over the set-points of two axes. */
public final class Optimiser {
    public static final int SAMPLES = Backend.BLOCK;

    private static final int ITERATIONS = 3;
    private static final int CONSTRAINT_ELITES = 48;
    private static final int ELITES = 12;
    private static final double BETA = 0.9;
    private static final double ETA = 0.6;
    private static final double VARIANCE_FLOOR = 1e-4;
    /** Smaller residuals are ties, or the first ranking would drop safe samples at random. */
    private static final double TOLERANCE = 0.1;

    private static final double RESIDUAL_WEIGHT = 10;

    private final Axis along;
    private final Axis across;
    private final Random random;

    /** The best sample: its column in the axes, its set-points and its figures. */
    public record Best(int sample, List<Double> setPoints, double cost, double residual) {}

    public Optimiser(Axis along, Axis across, long seed) {
        this.along = along;
        this.across = across;
        random = new Random(seed);
    }

    /**
     * Searches, and leaves the last batch in the axes.
     *
     * @param seeds set-points that are always tried; the first is the initial mean
     * @param spread each set-point's initial standard deviation
     * @param cost of a sample in the axes
     */
    public Best optimise(List<double[]> seeds, double[] spread, IntToDoubleFunction cost) {
        RealVector mean = MatrixUtils.createRealVector(seeds.get(0));
        RealMatrix covariance = MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(spread).map(s -> s * s).toArray());
        RealMatrix floor = MatrixUtils.createRealIdentityMatrix(spread.length).scalarMultiply(VARIANCE_FLOOR);
        List<double[]> kept = seeds;
        for (int iteration = 1; ; iteration++) {
            double[][] points = draw(kept, mean, covariance.add(floor));
            double[] residuals = new double[SAMPLES];
            along.plan(points, 0, residuals);
            across.plan(points, Axis.SET_POINTS, residuals);
            double[] costs = new double[SAMPLES];
            List<Integer> feasible = least(
                    IntStream.range(0, SAMPLES).boxed().toList(),
                    i -> Math.max(residuals[i], TOLERANCE),
                    CONSTRAINT_ELITES);
            feasible.forEach(i -> costs[i] = cost.applyAsDouble(i) + RESIDUAL_WEIGHT * residuals[i]);
            List<Integer> elites = least(feasible, i -> costs[i], ELITES);
            int best = elites.get(0);
            if (iteration == ITERATIONS) {
                return new Best(best, Arrays.stream(points[best]).boxed().toList(), costs[best], residuals[best]);
            }
            // Less the least cost, or all weights underflow.
            IntToDoubleFunction weight = i -> Math.exp((costs[best] - costs[i]) / BETA);
            double total = elites.stream().mapToDouble(weight::applyAsDouble).sum();
            mean = mean.mapMultiply(1 - ETA);
            covariance = covariance.scalarMultiply(1 - ETA);
            for (int i : elites) {
                mean = mean.combine(1, ETA * weight.applyAsDouble(i) / total, MatrixUtils.createRealVector(points[i]));
            }
            for (int i : elites) {
                RealVector deviation = MatrixUtils.createRealVector(points[i]).subtract(mean);
                covariance = covariance.add(
                        deviation.outerProduct(deviation).scalarMultiply(ETA * weight.applyAsDouble(i) / total));
            }
            kept = List.of(points[best], mean.toArray());
        }
    }

    private double[][] draw(List<double[]> kept, RealVector mean, RealMatrix covariance) {
        RealMatrix root = new CholeskyDecomposition(covariance).getL();
        double[][] points = new double[SAMPLES][];
        for (int i = 0; i < SAMPLES; i++) {
            double[] normal = new double[mean.getDimension()];
            Arrays.setAll(normal, j -> random.nextGaussian());
            points[i] = i < kept.size() ? kept.get(i) : Basis.mix(1, mean.toArray(), 1, root.operate(normal));
        }
        return points;
    }

    private static List<Integer> least(List<Integer> samples, IntToDoubleFunction key, int count) {
        return samples.stream()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .limit(count)
                .toList();
    }
}
