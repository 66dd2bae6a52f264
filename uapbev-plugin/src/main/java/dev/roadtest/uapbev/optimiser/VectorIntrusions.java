package dev.roadtest.uapbev.optimiser;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarIntrusions} with a sample in each lane. A vector that is passed to a method may be boxed, so none is. */
final class VectorIntrusions extends IntrusionKernels {
    private static final VectorSpecies<Float> LANES =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;

    private final float[] distances = new float[LANES.length()];
    private final float[] speeds = new float[LANES.length()];

    VectorIntrusions(OptimisationProblem problem) {
        super(problem);
    }

    @Override
    boolean raise(SampleBatch batch, int poses, int box, float sweep, float discount, float[] worst) {
        boolean any = false;
        for (int place = 0; place < batch.rated; place += LANES.length()) {
            if (alongOthersAxes(batch, poses + place, box, sweep)) {
                any = true;
                alongOwnAxes(batch, poses + place, box, sweep);
                weigh(discount, worst, place);
            }
        }
        return any;
    }

    /** Sets the distances, and gives whether any is unsafe. */
    private boolean alongOthersAxes(SampleBatch batch, int at, int box, float sweep) {
        float[] other = problem.futures.values;
        float otherCos = other[box + 2];
        float otherSin = other[box + 3];
        int stride = batch.places;
        FloatVector x = FloatVector.fromArray(LANES, batch.poses, at).sub(other[box]);
        FloatVector y = FloatVector.fromArray(LANES, batch.poses, at + stride).sub(other[box + 1]);
        FloatVector cos = FloatVector.fromArray(LANES, batch.poses, at + 2 * stride);
        FloatVector sin = FloatVector.fromArray(LANES, batch.poses, at + 3 * stride);
        FloatVector speed = FloatVector.fromArray(LANES, batch.poses, at + 4 * stride);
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
        FloatVector x = FloatVector.fromArray(LANES, batch.poses, at).sub(other[box]);
        FloatVector y = FloatVector.fromArray(LANES, batch.poses, at + stride).sub(other[box + 1]);
        FloatVector cos = FloatVector.fromArray(LANES, batch.poses, at + 2 * stride);
        FloatVector sin = FloatVector.fromArray(LANES, batch.poses, at + 3 * stride);
        FloatVector speed = FloatVector.fromArray(LANES, batch.poses, at + 4 * stride);
        FloatVector vx = speed.mul(cos).sub(other[box + 4]);
        FloatVector vy = speed.mul(sin).sub(other[box + 5]);
        FloatVector aligned = cos.mul(otherCos).add(sin.mul(otherSin)).abs();
        FloatVector square = sin.mul(otherCos).sub(cos.mul(otherSin)).abs();
        FloatVector.fromArray(LANES, distances, 0)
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
        FloatVector depth = FloatVector.fromArray(LANES, distances, 0)
                .neg()
                .add(SAFE)
                .min(DEEPEST)
                .max(0);
        FloatVector speed = FloatVector.fromArray(LANES, speeds, 0).sqrt();
        FloatVector factor =
                speed.min(FASTEST).mul(PER_SPEED).add(speed.mul(PER_ANY_SPEED)).add(TOUCH);
        depth.mul(depth)
                .mul(factor)
                .mul(discount)
                .max(FloatVector.fromArray(LANES, worst, place))
                .intoArray(worst, place);
    }
}
