package dev.roadtest.uapbev.camera;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Image;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Runs a network on one case's images. There is one kind for each format of model. */
interface OccupancyPredictor {
    /** The occupied cells of each frame, as {@link BevGrid#place} takes them. It sees every instant, in order. */
    List<BitSet> occupied(double time, ActorState ego, List<Image> images);

    /** {@code period} is the seconds between two calls, and {@code blank} names the cameras to black out. */
    static OccupancyPredictor of(OnnxNetwork network, TensorContract contract, double period, Set<String> blank) {
        return contract.keepsFeatures()
                ? new BoxPredictor(network, contract, period, blank)
                : new GridPredictor(network, contract, period, blank);
    }
}
