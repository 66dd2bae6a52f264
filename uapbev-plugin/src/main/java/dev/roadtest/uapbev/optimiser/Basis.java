package dev.roadtest.uapbev.optimiser;

import java.util.stream.IntStream;

/**
 * A uniform cubic B-spline over a plan's horizon. The starting state fixes its first {@link #FIXED} coefficients, which
 * is how the paper's equality constraints hold exactly.
 *
 * @param step seconds between two steps
 */
public record Basis(int spans, int steps, double step) {
    static final int FIXED = 3;

    int size() {
        return spans + FIXED;
    }

    /** The weights of the coefficients in a derivative, from 0 to 3, at a step. */
    public double[] row(int derivative, int at) {
        int span = Math.min(spans - 1, at * spans / steps);
        double u = (double) at * spans / steps - span;
        double v = 1 - u;
        double[] weights =
                switch (derivative) {
                    case 0 ->
                        new double[] {
                            v * v * v / 6, u * u * (u / 2 - 1) + 2.0 / 3, v * v * (v / 2 - 1) + 2.0 / 3, u * u * u / 6
                        };
                    case 1 -> new double[] {-v * v / 2, u * (1.5 * u - 2), v * (2 - 1.5 * v), u * u / 2};
                    case 2 -> new double[] {v, 3 * u - 2, 3 * v - 2, u};
                    default -> new double[] {-1, 3, -3, 1};
                };
        double[] row = new double[size()];
        for (int i = 0; i < weights.length; i++) {
            row[span + i] = weights[i] / Math.pow(spanTime(), derivative);
        }
        return row;
    }

    /** The sum of two rows with weights. */
    public static double[] mix(double a, double[] first, double b, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> a * first[i] + b * second[i])
                .toArray();
    }

    /** The fixed coefficients for a start. */
    double[] start(double position, double speed, double acceleration) {
        double h = spanTime();
        double bend = acceleration * h * h;
        return new double[] {position - speed * h + bend / 3, position - bend / 6, position + speed * h + bend / 3};
    }

    private double spanTime() {
        return steps * step / spans;
    }
}
