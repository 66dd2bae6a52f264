package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.OptimisationProblem.SET_POINTS;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** One mode's Gaussian over set-points, with the few that are always tried. Of n modes, each has every nth sample. */
final class SamplingDistribution {
    static final float BETA = 0.9f;
    static final float ETA = 0.6f;
    static final float VARIANCE_FLOOR = 1e-4f;
    static final int BYTES = Float.BYTES * (1 + SET_POINTS * (3 + 2 * SET_POINTS) + CubicSpline.SPANS);

    final float[] mean = new float[SET_POINTS];
    final float[] covariance = new float[SET_POINTS * SET_POINTS];
    /** The covariance's lower Cholesky factor. */
    final float[] root = new float[SET_POINTS * SET_POINTS];

    /** The coefficients along the route that the set-points add to. */
    final float[] base = new float[CubicSpline.SPANS];

    private final float[] seeds = new float[2 * SET_POINTS];

    private final float[] scatter = new float[SET_POINTS * SET_POINTS];
    private final float[] deviation = new float[SET_POINTS];
    private int seedCount;

    void begin(SearchMode mode) {
        seedCount = 1;
        Arrays.fill(covariance, 0);
        for (int i = 0; i < SET_POINTS; i++) {
            seeds[i] = mean[i] = (float) mode.mean()[i];
            covariance[i * SET_POINTS + i] = (float) (mode.spread()[i] * mode.spread()[i]);
        }
        for (int span = 0; span < base.length; span++) {
            base[span] = (float) mode.along().coefficient(span);
        }
        factor();
    }

    void copy(SamplingDistribution other) {
        seedCount = other.seedCount;
        System.arraycopy(other.base, 0, base, 0, base.length);
        System.arraycopy(other.seeds, 0, seeds, 0, seeds.length);
        System.arraycopy(other.mean, 0, mean, 0, mean.length);
        System.arraycopy(other.covariance, 0, covariance, 0, covariance.length);
        System.arraycopy(other.root, 0, root, 0, root.length);
    }

    /** Puts the set-points that are always tried in the place of its first samples. */
    void writeSeeds(SampleBatch batch, int mode, int modes) {
        for (int sample = mode, own = 0; sample < batch.samples && own < seedCount; sample += modes, own++) {
            for (int i = 0; i < SET_POINTS; i++) {
                batch.setPoints[i][sample] = seeds[own * SET_POINTS + i];
            }
        }
    }

    /** Moves towards its own elites, if it has any, and has the best of them and the new mean tried next. */
    void update(SampleBatch batch, int mode, int modes) {
        float[] weights = batch.weights;
        int best = 0;
        while (batch.eliteSample(best) % modes != mode) {
            if (++best == weights.length) {
                return;
            }
        }
        float total = 0;
        for (int e = 0; e < weights.length; e++) {
            // Less the least cost, or all weights underflow.
            weights[e] = batch.eliteSample(e) % modes != mode
                    ? 0
                    : FloatMath.exp((batch.costs[batch.elites[best]] - batch.costs[batch.elites[e]]) / BETA);
            total += weights[e];
        }
        for (int i = 0; i < SET_POINTS; i++) {
            float sum = 0;
            for (int e = 0; e < weights.length; e++) {
                sum += weights[e] * batch.eliteSetPoint(e, i);
            }
            mean[i] = (1 - ETA) * mean[i] + ETA * sum / total;
            seeds[i] = batch.eliteSetPoint(best, i);
            seeds[SET_POINTS + i] = mean[i];
        }
        seedCount = 2;
        Arrays.fill(scatter, 0);
        for (int e = best; e < weights.length; e++) {
            if (weights[e] > 0) {
                addScatter(batch, e);
            }
        }
        for (int at = 0; at < covariance.length; at++) {
            covariance[at] = (1 - ETA) * covariance[at] + ETA * scatter[at] / total;
        }
        factor();
    }

    /** Appends it as the CUDA kernels' {@code struct Distribution}. */
    void write(ByteBuffer out) {
        out.putInt(seedCount);
        FloatMath.write(mean, out);
        FloatMath.write(covariance, out);
        FloatMath.write(root, out);
        FloatMath.write(seeds, out);
        FloatMath.write(base, out);
    }

    private void addScatter(SampleBatch batch, int elite) {
        for (int i = 0; i < SET_POINTS; i++) {
            deviation[i] = batch.eliteSetPoint(elite, i) - mean[i];
        }
        for (int at = 0; at < scatter.length; at++) {
            scatter[at] += batch.weights[elite] * (deviation[at / SET_POINTS] * deviation[at % SET_POINTS]);
        }
    }

    private void factor() {
        for (int i = 0; i < SET_POINTS; i++) {
            for (int j = 0; j <= i; j++) {
                float rest = covariance[i * SET_POINTS + j];
                for (int k = 0; k < j; k++) {
                    rest -= root[i * SET_POINTS + k] * root[j * SET_POINTS + k];
                }
                root[i * SET_POINTS + j] = i == j
                        ? FloatMath.sqrt(FloatMath.max(rest, 0) + VARIANCE_FLOOR)
                        : rest / root[j * SET_POINTS + j];
            }
        }
    }
}
