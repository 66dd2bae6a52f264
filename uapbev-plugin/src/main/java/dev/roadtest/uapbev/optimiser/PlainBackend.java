package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;

/** The kernels as plain loops. */
final class PlainBackend implements Backend {
    @Override
    public String name() {
        return "plain";
    }

    @Override
    public void multiply(float[][] matrix, float[][] batch, float[][] out) {
        for (int row = 0; row < matrix.length; row++) {
            float[] sums = out[row];
            Arrays.fill(sums, 0);
            for (int column = 0; column < matrix[row].length; column++) {
                float weight = matrix[row][column];
                float[] values = batch[column];
                if (weight != 0) {
                    for (int i = 0; i < sums.length; i++) {
                        sums[i] += values[i] * weight;
                    }
                }
            }
        }
    }

    @Override
    public void clip(float[] value, float lower, float upper, float[] multiplier, float[] target) {
        for (int i = 0; i < value.length; i++) {
            float shifted = value[i] + multiplier[i];
            float clipped = Math.min(Math.max(shifted, lower), upper);
            multiplier[i] = shifted - clipped;
            target[i] = clipped - multiplier[i];
        }
    }
}
