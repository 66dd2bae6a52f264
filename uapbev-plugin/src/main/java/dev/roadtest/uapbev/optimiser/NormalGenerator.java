package dev.roadtest.uapbev.optimiser;

import org.apache.commons.math3.special.Erf;

/** Counter-based normal numbers: a sample's draws depend on the plan's key and its own number alone. */
final class NormalGenerator {
    /** Evenly spaced quantiles of the standard normal distribution. */
    static final float[] QUANTILES = new float[4096];

    /** SplitMix64's constants. */
    static final long INCREMENT = 0x9E3779B97F4A7C15L;

    static final long FIRST_FACTOR = 0xBF58476D1CE4E5B9L;
    static final long SECOND_FACTOR = 0x94D049BB133111EBL;

    static {
        for (int i = 0; i < QUANTILES.length; i++) {
            QUANTILES[i] = (float) (Math.sqrt(2) * Erf.erfInv((2.0 * i + 1) / QUANTILES.length - 1));
        }
    }

    private NormalGenerator() {}

    /** Fills {@code out} with a sample's eight draws in an iteration. */
    static void draw(long key, int iteration, int sample, float[] out) {
        for (int half = 0; half < 2; half++) {
            long bits = hash(key, counter(iteration, sample) + half);
            for (int i = 0; i < 4; i++) {
                out[4 * half + i] = normal(bits, i);
            }
        }
    }

    /** The first of a sample's two counters. Those of the next sample follow. */
    static long counter(int iteration, int sample) {
        return ((long) iteration << 32) + 2L * sample;
    }

    /** One of the four draws that a hash holds. */
    static float normal(long bits, int which) {
        return QUANTILES[(int) (bits >>> (16 * which)) & (QUANTILES.length - 1)];
    }

    /** SplitMix64's output number {@code counter} for a seed. */
    static long hash(long key, long counter) {
        long bits = key + (counter + 1) * INCREMENT;
        bits = (bits ^ (bits >>> 30)) * FIRST_FACTOR;
        bits = (bits ^ (bits >>> 27)) * SECOND_FACTOR;
        return bits ^ (bits >>> 31);
    }
}
