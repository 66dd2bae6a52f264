package dev.roadtest.uapbev.camera;

import dev.roadtest.api.Setting;
import dev.roadtest.spi.*;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import dev.roadtest.uapbev.camera.ModelSignature.TensorSpec;
import dev.roadtest.uapbev.perception.Perception;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The tensors that Roadtest and one model exchange. Those of format 1 follow ST-P3.
 *
 * @param features how many numbers a model of format 2 keeps of an instant; 0 in format 1
 */
record TensorContract(CameraRig rig, BevGrid grid, int features) {
    /** Instants that go in, the present included. */
    static final int PAST = 3;

    static final String IMAGE = "image";
    static final String INTRINSICS = "intrinsics";
    static final String EXTRINSICS = "extrinsics";
    static final String EGO_MOTION = "future_egomotion";
    static final String OCCUPANCY = "occupancy";

    static final String PAST_FEATURES = "past_features";
    static final String FEATURES = "features";
    static final String BOXES = "boxes";
    static final String PROBABILITY = "probability";

    /** A box's x, y, yaw, length and width. */
    static final int BOX_VALUES = 5;

    private static final int MOST_FEATURES = 1 << 24;

    /** Takes rig, sizes and grid from the settings, else from the model, and refuses a model that does not fit them. */
    static TensorContract agree(String name, ModelSignature model, Function<Setting<String>, String> settings) {
        String format = model.metadata().getOrDefault("roadtest.format", "1");
        if (!format.matches("[12]")) {
            throw new InputException(name + ": its roadtest.format is " + format + ", but this Roadtest reads 1 and 2");
        }
        boolean keepsFeatures = format.equals("2");
        int rank = keepsFeatures ? 5 : 6;
        TensorSpec image = model.inputs().get(IMAGE);
        if (image == null || image.shape().size() != rank) {
            throw new InputException(name + ": expected the input image as float [1, " + (keepsFeatures ? "" : "3, ")
                    + "cameras, 3, height, width], but found " + model.inputs());
        }
        String given = settings.apply(CameraSettings.SIZE);
        int[] size = given.isEmpty()
                ? new int[] {image.shape().get(rank - 1), image.shape().get(rank - 2)}
                : CameraSettings.size(given);
        if (size[0] == ModelSignature.OPEN || size[1] == ModelSignature.OPEN) {
            throw new InputException(name + ": it leaves the images' size open; set " + CameraSettings.SIZE.key());
        }
        TensorContract contract = new TensorContract(
                described(name, model, CameraSettings.RIG, settings, text -> CameraRig.parse(text, size[0], size[1])),
                described(name, model, CameraSettings.GRID, settings, BevGrid::parse),
                keepsFeatures ? features(name, model) : 0);
        List<String> misfits = contract.misfits(model);
        if (!misfits.isEmpty()) {
            throw new InputException(name + " does not fit: " + String.join("; ", misfits));
        }
        return contract;
    }

    /** Whether a model's output says that something is there. What is no probability must not read as a free road. */
    static boolean isLikely(String output, float probability) {
        if (!(probability >= -1e-3f && probability <= 1.001f)) {
            throw new BrokenException("the camera network gave " + probability + " as " + output
                    + ", which must be a probability from 0 to 1");
        }
        return probability > 0.5f;
    }

    boolean keepsFeatures() {
        return features > 0;
    }

    /** The shape of each input. */
    Map<String, List<Integer>> inputs() {
        Map<String, List<Integer>> shapes = new TreeMap<>(Map.of(
                IMAGE, ofEachCamera(3, rig.height(), rig.width()),
                INTRINSICS, ofEachCamera(3, 3),
                EXTRINSICS, ofEachCamera(4, 4),
                EGO_MOTION, List.of(1, PAST, 6)));
        if (keepsFeatures()) {
            shapes.put(PAST_FEATURES, List.of(1, PAST - 1, features));
        }
        return shapes;
    }

    /** The shape of each output. The model chooses the number of boxes. */
    Map<String, List<Integer>> outputs() {
        return keepsFeatures()
                ? new TreeMap<>(Map.of(
                        FEATURES, List.of(1, features),
                        BOXES, List.of(1, ModelSignature.OPEN, Perception.FRAMES, BOX_VALUES),
                        PROBABILITY, List.of(1, ModelSignature.OPEN)))
                : Map.of(OCCUPANCY, List.of(1, Perception.FRAMES, grid.length(), grid.width()));
    }

    /** Gives the values of each input their shape. */
    Map<String, Tensor> shaped(Map<String, FloatBuffer> values) {
        Map<String, Tensor> tensors = new TreeMap<>();
        inputs().forEach((name, shape) ->
                tensors.put(name, new Tensor(shape, Objects.requireNonNull(values.get(name)))));
        return tensors;
    }

    /** One output of a run. Sizes that the model left open are known only now. */
    FloatBuffer output(String name, Map<String, Tensor> outputs) {
        TensorSpec expected = TensorSpec.floats(Objects.requireNonNull(outputs().get(name)));
        Tensor found = Objects.requireNonNull(outputs.get(name));
        if (!expected.fits(TensorSpec.floats(found.shape()))) {
            throw new InputException("the camera network does not fit: expected the output " + name + " as " + expected
                    + ", but found " + found.shape());
        }
        return found.values();
    }

    private List<Integer> ofEachCamera(Integer... shape) {
        int cameras = rig.cameras().size();
        return Stream.concat(keepsFeatures() ? Stream.of(1, cameras) : Stream.of(1, PAST, cameras), Stream.of(shape))
                .toList();
    }

    private static int features(String name, ModelSignature model) {
        TensorSpec output = model.outputs().get(FEATURES);
        int count = output == null || output.shape().size() != 2
                ? 0
                : output.shape().get(1);
        if (count < 1 || count > MOST_FEATURES) {
            throw new InputException(name + ": expected the output " + FEATURES + " as float [1, F], with a fixed F of "
                    + MOST_FEATURES + " at most, but found " + model.outputs());
        }
        return count;
    }

    private List<String> misfits(ModelSignature model) {
        List<String> misfits = new ArrayList<>();
        inputs().forEach((name, shape) -> compare("input", name, shape, model.inputs(), misfits));
        outputs().forEach((name, shape) -> compare("output", name, shape, model.outputs(), misfits));
        model.inputs().forEach((name, port) -> {
            if (!inputs().containsKey(name)) {
                misfits.add("expected no input " + name + ", but found " + port);
            }
        });
        return misfits;
    }

    private static void compare(
            String kind, String name, List<Integer> shape, Map<String, TensorSpec> ports, List<String> misfits) {
        TensorSpec found = ports.get(name);
        if (found == null || !found.fits(TensorSpec.floats(shape))) {
            misfits.add("expected the " + kind + " " + name + " as " + TensorSpec.floats(shape) + ", but found "
                    + (found == null ? "only " + ports : found));
        }
    }

    private static <T> T described(
            String name,
            ModelSignature model,
            Setting<String> setting,
            Function<Setting<String>, String> settings,
            Function<String, T> parser) {
        String key = setting.key().replace("uapbev.camera", "roadtest");
        String text = settings.apply(setting).isEmpty() ? model.metadata().get(key) : settings.apply(setting);
        if (text == null) {
            throw new InputException(name + ": its metadata has no " + key + "; add it, or set " + setting.key());
        }
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new InputException(name + ": its " + key + " is wrong: " + e.getMessage());
        }
    }
}
