package dev.roadtest.uapbev.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProjectionTest {
    private static final Basis BASIS = new Basis(10, 50, 0.1);

    private final List<double[]> rows = IntStream.rangeClosed(1, 10)
            .boxed()
            .flatMap(k -> Stream.of(BASIS.row(1, 5 * k), BASIS.row(2, 5 * k), BASIS.row(0, 5 * k)))
            .toList();
    private final double[] lower = IntStream.range(0, 30)
            .mapToDouble(i -> new double[] {0, -4, -99}[i % 3])
            .toArray();
    private final double[] upper = IntStream.range(0, 30)
            .mapToDouble(i -> new double[] {10, 2, 25}[i % 3])
            .toArray();
    /** A steady 9 m/s, towards a wall at 25 m. */
    private final double[] steady =
            IntStream.range(0, 13).mapToDouble(i -> 4.5 * (i - 1)).toArray();

    @Test
    void theFixedCoefficientsGiveTheStart() {
        double[] start = Arrays.copyOf(BASIS.start(2, 9, -3), 13);

        assertThat(IntStream.range(0, 3)
                        .mapToDouble(order -> dot(BASIS.row(order, 0), start))
                        .toArray())
                .containsExactly(new double[] {2, 9, -3}, within(1e-9));
    }

    @Test
    void convergesOnThePointThatHildrethsMethodFinds() {
        double[] nearest = steady.clone();
        double[] duals = new double[rows.size()];
        for (int sweep = 0; sweep < 20_000; sweep++) {
            for (int i = 0; i < duals.length; i++) {
                double[] free = rows.get(i).clone();
                Arrays.fill(free, 0, Basis.FIXED, 0);
                double released = dot(rows.get(i), nearest) + duals[i] * dot(free, free);
                double dual = (released - Math.max(lower[i], Math.min(upper[i], released))) / dot(free, free);
                nearest = Basis.mix(1, nearest, duals[i] - dual, free);
                duals[i] = dual;
            }
        }

        assertThat(dot(BASIS.row(0, 50), nearest)).isCloseTo(25, within(1e-3));
        assertThat(projected(new PlainBackend(), 3000)).containsExactly(nearest, within(0.02));
    }

    @Test
    void bothBackEndsGiveTheSameNumbers() {
        assertThat(projected(new VectorBackend(), 15)).containsExactly(projected(new PlainBackend(), 15));
    }

    private double[] projected(Backend backend, int iterations) {
        float[][] batch = new float[13][Backend.BLOCK];
        IntStream.range(0, 13).forEach(i -> Arrays.fill(batch[i], (float) steady[i]));
        new Projection(backend, rows, Backend.BLOCK)
                .project(batch, lower, upper, iterations, new double[Backend.BLOCK]);
        return Arrays.stream(batch).mapToDouble(row -> row[Backend.BLOCK - 1]).toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
