package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.VectorLanes.F;
import static dev.roadtest.uapbev.optimiser.VectorLanes.L;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** {@link ScalarIntrusions} in {@link VectorLanes}. */
final class VectorIntrusions extends IntrusionKernels {
    private final float[] distances = new float[L];
    private final float[] speeds = new float[L];

    /** By extreme and lane. */
    private final float[] greatest = new float[EXTREMES * L];

    VectorIntrusions(OptimisationProblem problem) {
        super(problem);
    }

    @Override
    boolean raise(SampleBatch batch, int poses, int box, float sweep, float discount, float[] worst) {
        boolean any = false;
        for (int place = 0; place < batch.rated; place += L) {
            if (alongOthersAxes(batch, poses + place, box, sweep)) {
                any = true;
                alongOwnAxes(batch, poses + place, box, sweep);
                weigh(discount, worst, place);
            }
        }
        return any;
    }

    /** Lanes past the last constraint elite repeat it, so they widen nothing. */
    @Override
    void extremes(SampleBatch batch, int poses, float cos, float sin, float[] out) {
        Arrays.fill(greatest, -Float.MAX_VALUE);
        for (int place = 0; place < batch.rated; place += L) {
            widen(batch.poses, poses + place, batch.places, cos, sin);
        }
        for (int i = 0; i < EXTREMES; i++) {
            out[i] = fromArray(F, greatest, i * L).reduceLanes(VectorOperators.MAX);
        }
    }

    private void widen(float[] poses, int at, int stride, float cos, float sin) {
        FloatVector x = fromArray(F, poses, at);
        FloatVector y = fromArray(F, poses, at + stride);
        FloatVector along = x.mul(cos).add(y.mul(sin));
        FloatVector across = y.mul(cos).sub(x.mul(sin));
        FloatVector speed = fromArray(F, poses, at + 4 * stride);
        along.neg().max(fromArray(F, greatest, 0)).intoArray(greatest, 0);
        along.max(fromArray(F, greatest, L)).intoArray(greatest, L);
        across.neg().max(fromArray(F, greatest, 2 * L)).intoArray(greatest, 2 * L);
        across.max(fromArray(F, greatest, 3 * L)).intoArray(greatest, 3 * L);
        speed.neg().max(fromArray(F, greatest, 4 * L)).intoArray(greatest, 4 * L);
        speed.max(fromArray(F, greatest, 5 * L)).intoArray(greatest, 5 * L);
        fromArray(F, poses, at + 2 * stride)
                .sub(cos)
                .abs()
                .add(fromArray(F, poses, at + 3 * stride).sub(sin).abs())
                .max(fromArray(F, greatest, 6 * L))
                .intoArray(greatest, 6 * L);
    }

    /** Sets the distances, and gives whether any is unsafe. */
    private boolean alongOthersAxes(SampleBatch batch, int at, int box, float sweep) {
        float[] other = problem.futures.values;
        float otherCos = other[box + 2];
        float otherSin = other[box + 3];
        int stride = batch.places;
        FloatVector x = fromArray(F, batch.poses, at).sub(other[box]);
        FloatVector y = fromArray(F, batch.poses, at + stride).sub(other[box + 1]);
        FloatVector cos = fromArray(F, batch.poses, at + 2 * stride);
        FloatVector sin = fromArray(F, batch.poses, at + 3 * stride);
        FloatVector speed = fromArray(F, batch.poses, at + 4 * stride);
        FloatVector vx = speed.mul(cos).sub(other[box + 4]);
        FloatVector vy = speed.mul(sin).sub(other[box + 5]);
        FloatVector aligned = cos.mul(otherCos).add(sin.mul(otherSin)).abs();
        FloatVector square = sin.mul(otherCos).sub(cos.mul(otherSin)).abs();
        FloatVector distance = x.mul(otherCos)
                .add(y.mul(otherSin))
                .abs()
                .sub(vx.mul(otherCos).add(vy.mul(otherSin)).abs().mul(sweep))
                .sub(aligned.mul(problem.halfLength)
                        .add(square.mul(problem.halfWidth))
                        .add(other[box + 6]))
                .max(x.mul(-otherSin)
                        .add(y.mul(otherCos))
                        .abs()
                        .sub(vx.mul(-otherSin).add(vy.mul(otherCos)).abs().mul(sweep))
                        .sub(square.mul(problem.halfLength)
                                .add(aligned.mul(problem.halfWidth))
                                .add(other[box + 7])));
        distance.intoArray(distances, 0);
        return distance.compare(VectorOperators.LT, SAFE).anyTrue();
    }

    /** Raises the distances, and sets the squared relative speeds. */
    private void alongOwnAxes(SampleBatch batch, int at, int box, float sweep) {
        float[] other = problem.futures.values;
        float otherCos = other[box + 2];
        float otherSin = other[box + 3];
        int stride = batch.places;
        FloatVector x = fromArray(F, batch.poses, at).sub(other[box]);
        FloatVector y = fromArray(F, batch.poses, at + stride).sub(other[box + 1]);
        FloatVector cos = fromArray(F, batch.poses, at + 2 * stride);
        FloatVector sin = fromArray(F, batch.poses, at + 3 * stride);
        FloatVector speed = fromArray(F, batch.poses, at + 4 * stride);
        FloatVector vx = speed.mul(cos).sub(other[box + 4]);
        FloatVector vy = speed.mul(sin).sub(other[box + 5]);
        FloatVector aligned = cos.mul(otherCos).add(sin.mul(otherSin)).abs();
        FloatVector square = sin.mul(otherCos).sub(cos.mul(otherSin)).abs();
        fromArray(F, distances, 0)
                .max(x.mul(cos)
                        .add(y.mul(sin))
                        .abs()
                        .sub(vx.mul(cos).add(vy.mul(sin)).abs().mul(sweep))
                        .sub(aligned.mul(other[box + 6])
                                .add(square.mul(other[box + 7]))
                                .add(problem.halfLength)))
                .max(y.mul(cos)
                        .sub(x.mul(sin))
                        .abs()
                        .sub(vy.mul(cos).sub(vx.mul(sin)).abs().mul(sweep))
                        .sub(square.mul(other[box + 6])
                                .add(aligned.mul(other[box + 7]))
                                .add(problem.halfWidth)))
                .intoArray(distances, 0);
        vx.mul(vx).add(vy.mul(vy)).intoArray(speeds, 0);
    }

    private void weigh(float discount, float[] worst, int place) {
        FloatVector depth =
                fromArray(F, distances, 0).neg().add(SAFE).min(DEEPEST).max(0);
        FloatVector speed = fromArray(F, speeds, 0).sqrt();
        FloatVector factor =
                speed.min(FASTEST).mul(PER_SPEED).add(speed.mul(PER_ANY_SPEED)).add(TOUCH);
        depth.mul(depth)
                .mul(factor)
                .mul(discount)
                .max(fromArray(F, worst, place))
                .intoArray(worst, place);
    }
}
