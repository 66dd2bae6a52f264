package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;
import static dev.roadtest.uapbev.optimiser.FrenetPlanner.QUARTERS;
import static dev.roadtest.uapbev.optimiser.OptimisationProblem.SET_POINTS;
import static dev.roadtest.uapbev.optimiser.VectorLanes.F;
import static dev.roadtest.uapbev.optimiser.VectorLanes.L;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarSampling} in {@link VectorLanes}. Each mode is worked out for all lanes, and kept in its own. */
final class VectorSampling implements SamplingKernels {
    private static final VectorSpecies<Long> LONGS = F.withLanes(long.class);

    private final OptimisationProblem problem;
    private final float[] response;

    /** By lane: its mode. */
    private final float[] modes = new float[L];

    /** By lane, its two counters and then their hashes. */
    private final long[] bits = new long[2 * L];

    /** By set-point and lane. */
    private final float[] normals = new float[SET_POINTS * L];

    VectorSampling(OptimisationProblem problem) {
        this.problem = problem;
        response = BasisTables.of(problem.sizes).response;
    }

    @Override
    public void draw(SampleBatch batch, SamplingDistribution[] distributions, int iteration, int count) {
        for (int first = 0; first < count; first += L) {
            number(first);
            normals(iteration, first);
            for (int mode = 0; mode < problem.modes; mode++) {
                shape(batch, distributions[mode], mode, first);
            }
        }
        for (int mode = 0; mode < problem.modes; mode++) {
            distributions[mode].writeSeeds(batch, mode, problem.modes);
        }
    }

    @Override
    public void plan(SampleBatch batch, SamplingDistribution[] distributions, int count) {
        for (int first = 0; first < count; first += L) {
            number(first);
            for (int i = 0; i < 2 * SPANS; i++) {
                respond(batch, distributions, i, first);
            }
        }
    }

    private void number(int first) {
        for (int lane = 0, mode = first % problem.modes; lane < L; lane++) {
            modes[lane] = mode;
            mode = mode + 1 < problem.modes ? mode + 1 : 0;
        }
    }

    private void normals(int iteration, int first) {
        for (int i = 0; i < bits.length; i++) {
            bits[i] = NormalGenerator.counter(iteration, first) + i;
        }
        for (int at = 0; at < bits.length; at += LONGS.length()) {
            hash(at);
        }
        for (int lane = 0; lane < L; lane++) {
            for (int i = 0; i < SET_POINTS; i++) {
                normals[i * L + lane] = NormalGenerator.normal(bits[2 * lane + i / 4], i % 4);
            }
        }
    }

    private void hash(int at) {
        LongVector state = LongVector.fromArray(LONGS, bits, at)
                .add(1)
                .mul(NormalGenerator.INCREMENT)
                .add(problem.key);
        LongVector once = state.lanewise(XOR, state.lanewise(LSHR, 30)).mul(NormalGenerator.FIRST_FACTOR);
        LongVector twice = once.lanewise(XOR, once.lanewise(LSHR, 27)).mul(NormalGenerator.SECOND_FACTOR);
        twice.lanewise(XOR, twice.lanewise(LSHR, 31)).intoArray(bits, at);
    }

    private void shape(SampleBatch batch, SamplingDistribution distribution, int mode, int first) {
        for (int i = 0; i < SET_POINTS; i++) {
            FloatVector value = broadcast(F, distribution.mean[i]);
            for (int j = 0; j <= i; j++) {
                value = value.add(fromArray(F, normals, j * L).mul(distribution.root[i * SET_POINTS + j]));
            }
            fromArray(F, batch.setPoints[i], first)
                    .blend(value, fromArray(F, modes, 0).compare(EQ, (float) mode))
                    .intoArray(batch.setPoints[i], first);
        }
    }

    private void respond(SampleBatch batch, SamplingDistribution[] distributions, int i, int first) {
        FloatVector sum = broadcast(F, problem.nominal[i]);
        for (int mode = 0; i < SPANS && mode < problem.modes; mode++) {
            sum = sum.blend(distributions[mode].base[i], fromArray(F, modes, 0).compare(EQ, (float) mode));
        }
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            sum = sum.add(fromArray(F, batch.setPoints[i / SPANS * QUARTERS + quarter], first)
                    .mul(response[i * QUARTERS + quarter]));
        }
        sum.intoArray(batch.coefficients[i], first);
    }
}
