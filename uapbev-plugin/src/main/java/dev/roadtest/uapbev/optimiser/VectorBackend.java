package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels with samples along the CPU's vector lanes. */
final class VectorBackend implements Backend {
    private static final VectorSpecies<Float> LANES = FloatVector.SPECIES_PREFERRED;

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public void multiply(float[][] matrix, float[][] batch, float[][] out) {
        for (int row = 0; row < matrix.length; row++) {
            Arrays.fill(out[row], 0);
            for (int column = 0; column < matrix[row].length; column++) {
                if (matrix[row][column] != 0) {
                    addScaled(batch[column], matrix[row][column], out[row]);
                }
            }
        }
    }

    @Override
    public void clip(float[] value, float lower, float upper, float[] multiplier, float[] target) {
        for (int i = 0; i < value.length; i += LANES.length()) {
            FloatVector shifted =
                    FloatVector.fromArray(LANES, value, i).add(FloatVector.fromArray(LANES, multiplier, i));
            FloatVector clipped = shifted.max(lower).min(upper);
            FloatVector excess = shifted.sub(clipped);
            excess.intoArray(multiplier, i);
            clipped.sub(excess).intoArray(target, i);
        }
    }

    private static void addScaled(float[] values, float weight, float[] sums) {
        for (int i = 0; i < sums.length; i += LANES.length()) {
            FloatVector.fromArray(LANES, values, i)
                    .mul(weight)
                    .add(FloatVector.fromArray(LANES, sums, i))
                    .intoArray(sums, i);
        }
    }
}
