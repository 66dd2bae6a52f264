package dev.roadtest.uapbev.camera;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Image;
import dev.roadtest.api.Pose;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.uapbev.perception.Perception;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Runs a model of format 2, which sees each instant's images once, is handed its own features of the earlier instants, and
 * gives boxes.
 */
final class BoxPredictor implements OccupancyPredictor {
    private final OnnxNetwork network;
    private final TensorContract contract;
    private final ImageInputs images;
    private final float[] planes;
    private final InstantHistory<float[]> history;

    BoxPredictor(OnnxNetwork network, TensorContract contract, double period, Set<String> blank) {
        this.network = network;
        this.contract = contract;
        images = new ImageInputs(contract.rig(), 1, blank);
        planes = new float[contract.rig().values()];
        history = new InstantHistory<>(period);
    }

    @Override
    public List<BitSet> occupied(double time, ActorState ego, List<Image> seen) {
        float[] features = new float[contract.features()];
        InstantHistory.ChosenInstants<float[]> instants = history.add(time, ego, features);
        Map<String, FloatBuffer> inputs = images.of(List.of(images.planes(seen, planes)));
        inputs.put(TensorContract.EGO_MOTION, instants.egoMotion());
        List<float[]> past = instants.kept().subList(0, TensorContract.PAST - 1);
        if (past.contains(features)) {
            // The present stands in for an instant before the first, so its features are needed first.
            run(inputs, past, features);
        }
        Map<String, Tensor> outputs = run(inputs, past, features);
        return cells(
                contract.output(TensorContract.BOXES, outputs),
                contract.output(TensorContract.PROBABILITY, outputs),
                contract.grid());
    }

    /** Draws the likely boxes. */
    static List<BitSet> cells(FloatBuffer boxes, FloatBuffer probability, BevGrid grid) {
        if (boxes.limit() != probability.limit() * Perception.FRAMES * TensorContract.BOX_VALUES) {
            throw new BrokenException("the camera network gave " + probability.limit() + " values as "
                    + TensorContract.PROBABILITY + ", but another number of " + TensorContract.BOXES);
        }
        List<BitSet> frames = Stream.generate(() -> new BitSet(grid.length() * grid.width()))
                .limit(Perception.FRAMES)
                .toList();
        float[] box = new float[TensorContract.BOX_VALUES];
        for (int i = 0; i < probability.limit(); i++) {
            boolean likely = TensorContract.isLikely(TensorContract.PROBABILITY, probability.get(i));
            for (int frame = 0; likely && frame < Perception.FRAMES; frame++) {
                boxes.get((i * Perception.FRAMES + frame) * box.length, box);
                if (!(Float.isFinite(box[0] + box[1] + box[2] + box[3] + box[4]) && box[3] > 0 && box[4] > 0)) {
                    throw new BrokenException("the camera network gave " + Arrays.toString(box) + " among its "
                            + TensorContract.BOXES + ", which must be finite, with a positive length and width");
                }
                grid.draw(Pose.of(box[0], box[1], box[2]), box[3], box[4], frames.get(frame));
            }
        }
        return frames;
    }

    /** Fills in the present's features. */
    private Map<String, Tensor> run(Map<String, FloatBuffer> inputs, List<float[]> past, float[] features) {
        FloatBuffer joined = FloatBuffer.allocate(past.size() * features.length);
        past.forEach(joined::put);
        inputs.put(TensorContract.PAST_FEATURES, joined.flip());
        Map<String, Tensor> outputs =
                network.run(contract.shaped(inputs), contract.outputs().keySet());
        contract.output(TensorContract.FEATURES, outputs).get(0, features);
        return outputs;
    }
}
