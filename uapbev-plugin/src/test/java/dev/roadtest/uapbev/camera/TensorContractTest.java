package dev.roadtest.uapbev.camera;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.*;
import dev.roadtest.api.Camera;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.Pose;
import dev.roadtest.spi.*;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import dev.roadtest.uapbev.camera.ModelSignature.TensorSpec;
import java.nio.FloatBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TensorContractTest {
    private static final String RIG = "front 1.3 0 2.3 0 0 100; rear -1.3 0 2.3 180 0 100";

    private final Map<String, TensorSpec> inputs = new TreeMap<>(Map.of(
            "image", floats(1, 3, 2, 3, 30, 40),
            "intrinsics", floats(1, 3, 2, 3, 3),
            "extrinsics", floats(-1, 3, 2, 4, 4),
            "future_egomotion", floats(1, 3, 6)));
    private final Map<String, TensorSpec> outputs = new TreeMap<>(Map.of("occupancy", floats(1, 5, 30, 20)));
    private final Map<String, String> metadata =
            new TreeMap<>(Map.of("roadtest.rig", RIG, "roadtest.grid", "-10 20 -10 10 1"));
    private final Map<String, String> settings = new TreeMap<>();

    @Test
    void takesRigAndGridFromTheModel() {
        TensorContract contract = agree();
        assertThat(contract.rig().cameras().get(1))
                .isEqualTo(new Camera("rear", new Pose(-1.3, 0, 2.3, Math.PI, 0, 0), 40, 30, Math.toRadians(100)));
        assertThat(contract.grid()).isEqualTo(new BevGrid(-10, 20, -10, 10, 1));
    }

    @Test
    void settingsFillInWhatTheModelLeavesOpen() {
        metadata.remove("roadtest.grid");
        inputs.put("image", floats(1, 3, 2, 3, -1, -1));
        assertThatThrownBy(this::agree).hasMessageContaining("set uapbev.camera.size");
        settings.put("uapbev.camera.size", "256x128");
        assertThatThrownBy(this::agree).hasMessageContaining("no roadtest.grid; add it, or set uapbev.camera.grid");
        settings.put("uapbev.camera.grid", "-5 10 -5 5 0.5");
        assertThat(agree().inputs().get("image")).containsExactly(1, 3, 2, 3, 128, 256);
    }

    @Test
    void namesEveryMisfitWithBothShapes() {
        inputs.put("image", new TensorSpec("uint8", List.of(1, 3, 2, 3, 30, 40)));
        inputs.put("speed", floats(1));
        inputs.remove("intrinsics");
        outputs.put("occupancy", floats(1, 7, 200, 200));
        assertThatThrownBy(this::agree)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "own.onnx does not fit",
                        "image as float [1, 3, 2, 3, 30, 40], but found uint8 [1, 3, 2, 3, 30, 40]",
                        "intrinsics as float [1, 3, 2, 3, 3], but found only {extrinsics=float [?, 3, 2, 4, 4]",
                        "occupancy as float [1, 5, 30, 20], but found float [1, 7, 200, 200]",
                        "expected no input speed");
    }

    @Test
    void refusesBadMetadata() {
        metadata.put("roadtest.grid", "-10 20 -10 10 0.7");
        assertThatThrownBy(this::agree).hasMessageContaining("roadtest.grid is wrong: expected a whole number");
        metadata.put("roadtest.rig", "front 1,3 0 2 0 0 90");
        assertThatThrownBy(this::agree).hasMessageContaining("but found 'front 1,3 0 2 0 0 90'");
        metadata.put("roadtest.format", "3");
        assertThatThrownBy(this::agree).hasMessageContaining("roadtest.format is 3, but this Roadtest reads 1 and 2");
    }

    @Test
    void anOutputCellLandsWhereTheContractSays() {
        TensorContract contract = agree();
        FloatBuffer values = FloatBuffer.allocate(5 * 30 * 20)
                .put((2 * 30 + 25) * 20 + 13, 0.6f)
                .put(0, 0.4f);
        List<BitSet> frames = occupied(new Tensor(List.of(1, 5, 30, 20), values));
        assertThat(frames).extracting(BitSet::cardinality).containsExactly(0, 0, 1, 0, 0);
        Occupancy grid = contract.grid().place(frames.get(2), Pose.of(100, 50, Math.PI / 2), 1);
        assertThat(grid.cells().stream()).containsExactly(13 * grid.columns() + 25);
        assertThat(grid.corner().x()).isCloseTo(110, within(1e-9));
        assertThat(grid.corner().y()).isCloseTo(40, within(1e-9));
    }

    @Test
    void anOutputThatIsNoProbabilityIsNoFreeRoad() {
        for (float value : new float[] {Float.NaN, -3, 7}) {
            Tensor output =
                    new Tensor(List.of(1, 5, 30, 20), FloatBuffer.allocate(3000).put(1234, value));
            assertThatThrownBy(() -> occupied(output)).isInstanceOf(BrokenException.class);
        }
        assertThatThrownBy(() -> occupied(new Tensor(List.of(1, 5, 20, 30), FloatBuffer.allocate(3000))))
                .hasMessageContaining("as float [1, 5, 30, 20], but found [1, 5, 20, 30]");
    }

    @Test
    void formatTwoTakesOneInstantAndItsOwnFeatures() {
        metadata.put("roadtest.format", "2");
        assertThatThrownBy(this::agree).hasMessageContaining("image as float [1, cameras, 3, height, width]");
        inputs.putAll(Map.of(
                "image", floats(1, 2, 3, 30, 40), "intrinsics", floats(1, 2, 3, 3), "extrinsics", floats(1, 2, 4, 4)));
        outputs.put("features", floats(1, -1));
        assertThatThrownBy(this::agree).hasMessageContaining("features as float [1, F], with a fixed F");
        outputs.putAll(Map.of("features", floats(1, 9), "boxes", floats(1, 7, 5, 4), "probability", floats(1, 7)));
        assertThatThrownBy(this::agree)
                .hasMessageContainingAll(
                        "past_features as float [1, 2, 9]",
                        "boxes as float [1, ?, 5, 5], but found float [1, 7, 5, 4]");
        inputs.put("past_features", floats(1, 2, 9));
        outputs.put("boxes", floats(1, -1, 5, 5));
        assertThat(agree().features()).isEqualTo(9);
    }

    private List<BitSet> occupied(Tensor output) {
        TensorContract contract = agree();
        return GridPredictor.cells(contract.output("occupancy", Map.of("occupancy", output)), contract.grid());
    }

    private TensorContract agree() {
        return TensorContract.agree(
                "own.onnx",
                new ModelSignature(inputs, outputs, metadata),
                setting -> settings.getOrDefault(setting.key(), ""));
    }

    private static TensorSpec floats(Integer... shape) {
        return TensorSpec.floats(List.of(shape));
    }
}
