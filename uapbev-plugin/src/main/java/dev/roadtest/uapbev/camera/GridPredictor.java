package dev.roadtest.uapbev.camera;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Image;
import dev.roadtest.uapbev.perception.Perception;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs a model of format 1, which takes the images of all its instants and gives whole grids. */
final class GridPredictor implements OccupancyPredictor {
    private final OnnxNetwork network;
    private final TensorContract contract;
    private final ImageInputs images;
    private final InstantHistory<float[]> history;

    GridPredictor(OnnxNetwork network, TensorContract contract, double period, Set<String> blank) {
        this.network = network;
        this.contract = contract;
        images = new ImageInputs(contract.rig(), TensorContract.PAST, blank);
        history = new InstantHistory<>(period);
    }

    @Override
    public List<BitSet> occupied(double time, ActorState ego, List<Image> seen) {
        InstantHistory.ChosenInstants<float[]> instants = history.add(
                time, ego, images.planes(seen, new float[contract.rig().values()]));
        Map<String, FloatBuffer> inputs = images.of(instants.kept());
        inputs.put(TensorContract.EGO_MOTION, instants.egoMotion());
        Map<String, Tensor> outputs =
                network.run(contract.shaped(inputs), contract.outputs().keySet());
        return cells(contract.output(TensorContract.OCCUPANCY, outputs), contract.grid());
    }

    /** The output runs y first, and the cells x first. */
    static List<BitSet> cells(FloatBuffer occupancy, BevGrid grid) {
        int length = grid.length();
        int width = grid.width();
        float[] line = new float[width];
        List<BitSet> frames = new ArrayList<>();
        for (int frame = 0; frame < Perception.FRAMES; frame++) {
            BitSet occupied = new BitSet(length * width);
            for (int x = 0; x < length; x++) {
                occupancy.get((frame * length + x) * width, line);
                for (int y = 0; y < width; y++) {
                    if (line[y] != 0 && TensorContract.isLikely(TensorContract.OCCUPANCY, line[y])) {
                        occupied.set(y * length + x);
                    }
                }
            }
            frames.add(occupied);
        }
        return frames;
    }
}
