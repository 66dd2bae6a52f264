package dev.roadtest.uapbev.camera;

import dev.roadtest.api.*;
import dev.roadtest.api.Camera;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.Setting;
import dev.roadtest.spi.*;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import dev.roadtest.uapbev.perception.Perception;
import dev.roadtest.uapbev.tracking.GridTracker;
import dev.roadtest.uapbev.tracking.Track;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** Predicts occupancy with a network. Of an observation it reads the time, the images and the ego's own motion. */
public final class CameraPerception implements Perception {
    private static final Setting<String> SIMULATOR = Setting.text("simulator", "embedded", "The engine's own setting.");

    private static final String MODEL_MARK = "camera model=";

    private final TensorContract contract;
    private final OccupancyPredictor predictor;
    private final String identity;
    private final GridTracker tracker = new GridTracker();
    private List<Track> tracks = List.of();

    /**
     * Loads the model that the settings name, or else a shipped one, and asks for its cameras.
     *
     * @param calibrated the identity that the user's calibration was made for, which picks among the shipped networks;
     *     empty without one
     */
    public CameraPerception(PlannerContext context, String calibrated) {
        requireRuntime();
        double ticks = FRAME_INTERVAL / context.period();
        if (Math.abs(ticks - Math.rint(ticks)) > 1e-6) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "camera perception needs images %s s apart, so planner.period must divide that, but it is %.3f s",
                    FRAME_INTERVAL,
                    context.period()));
        }
        String path = context.get(CameraSettings.MODEL);
        ModelFile file = path.isEmpty()
                ? ModelFile.shipped(calibrated.replace(MODEL_MARK, "").split(" ", 2)[0])
                : ModelFile.at(path);
        OnnxNetwork network = OnnxNetwork.of(file, context.get(CameraSettings.DEVICE));
        contract = TensorContract.agree(file.name(), network.signature(), context::get);
        predictor =
                OccupancyPredictor.of(network, contract, context.period(), blank(context.get(CameraSettings.BLANK)));
        identity = MODEL_MARK + file.digest() + " setup=" + setup();
        contract.rig().cameras().forEach(context::senseCamera);
        context.note("camera.device", network.device());
        if (!network.whyNotCuda().isEmpty()) {
            context.warn("the camera network runs on the CPU, as " + network.whyNotCuda());
        }
        String trainedOn = network.signature().metadata().get("roadtest.simulator");
        if (trainedOn != null && !trainedOn.equals(context.get(SIMULATOR))) {
            context.warn(file.name() + " has seen only images of the simulator '" + trainedOn + "', so on '"
                    + context.get(SIMULATOR) + "' neither it nor its calibration can be trusted;"
                    + " record, train and calibrate there");
        }
    }

    @Override
    public List<Occupancy> predict(Observation observation) {
        List<BitSet> frames = predictor.occupied(observation.time(), observation.ego(), observation.images());
        List<Occupancy> grids = IntStream.range(0, FRAMES)
                .mapToObj(i ->
                        contract.grid().place(frames.get(i), observation.ego().pose(), i * FRAME_INTERVAL))
                .toList();
        tracks = tracker.update(grids, observation);
        return grids;
    }

    @Override
    public List<Track> tracks() {
        return tracks;
    }

    @Override
    public boolean isOccluded() {
        return true;
    }

    @Override
    public String identity() {
        return identity;
    }

    @Override
    public double range() {
        return contract.grid().maxX();
    }

    /** A checksum of the rig and the grid, which settings can change without touching the model. */
    private String setup() {
        CameraRig rig = contract.rig();
        BevGrid grid = contract.grid();
        CRC32 sum = new CRC32();
        sum.update(List.of(rig.text(), rig.width(), rig.height(), grid.minX(), grid.minY(), grid.cell())
                .toString()
                .getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }

    private Set<String> blank(String text) {
        List<String> names = contract.rig().cameras().stream().map(Camera::name).toList();
        List<String> asked = text.equals("all")
                ? names
                : Arrays.stream(text.split("[\\s,]+", -1))
                        .filter(word -> !word.isEmpty())
                        .toList();
        if (!names.containsAll(asked)) {
            throw new InputException(CameraSettings.BLANK.key() + " is '" + text + "', but the cameras are " + names);
        }
        return Set.copyOf(asked);
    }

    private static void requireRuntime() {
        try {
            Class.forName("ai.onnxruntime.OrtEnvironment", false, CameraPerception.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new BrokenException(
                    "camera perception needs ONNX Runtime: add the dependency com.microsoft.onnxruntime:onnxruntime:1.22.0,"
                            + " or onnxruntime_gpu for CUDA",
                    e);
        }
    }
}
