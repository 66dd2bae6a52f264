package dev.roadtest.uapbev.calibration;

import dev.roadtest.api.*;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.Setting;
import dev.roadtest.spi.DetectionSource;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SensorFaults;
import dev.roadtest.uapbev.camera.CameraPerception;
import dev.roadtest.uapbev.camera.CameraSettings;
import dev.roadtest.uapbev.perception.Perception;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the perception that a case's settings ask for, and finds its calibration. */
public final class PerceptionFactory {
    public static final Setting<String> KIND = Setting.choice(
            "uapbev.perception", List.of("noisy", "exact", "camera"), "Where the predicted occupancy comes from.");
    private static final Setting<Double> NOISE = Setting.number(
            "uapbev.noise", 1, 0, 5, "Scales the errors, latency, misses and ghosts of noisy perception.");
    private static final Setting<Double> RANGE =
            Setting.number("uapbev.range", 120, 20, 300, "Metres that exact and noisy perception's grids reach ahead.");
    private static final Setting<String> CALIBRATION = Setting.text(
            "uapbev.calibration", "", "A file that roadtest calibrate wrote, in place of the shipped calibration.");

    private static final Setting<Boolean> OCCLUSION =
            Setting.flag("sensor.occlusion", false, "The engine's own setting.");

    public static final List<Setting<?>> SETTINGS = Stream.concat(
                    Stream.<Setting<?>>of(KIND, NOISE, RANGE, CALIBRATION), CameraSettings.ALL.stream())
            .toList();

    private final PlannerContext context;
    private final Perception perception;
    /** Makes perceptions like it from seeds, for a quick calibration; null for cameras. */
    private final @Nullable LongFunction<Perception> copies;

    /** For a planner that is being created. Asks for the sensors, and notes what was chosen. */
    PerceptionFactory(PlannerContext context) {
        this.context = context;
        String kind = context.get(KIND);
        double range = context.get(RANGE);
        // The grid's corners, and the centres of long vehicles that reach into it, lie beyond its range.
        double reach = 1.05 * range + 10;
        SensorFaults faults = SensorFaults.scaled(context.get(NOISE));
        if (kind.equals("camera")) {
            String file = context.get(CALIBRATION);
            perception =
                    new CameraPerception(context, file.isEmpty() ? "" : CalibrationStore.perceptionOf(Path.of(file)));
            copies = null;
        } else if (kind.equals("noisy") && context instanceof DetectionSource engine) {
            DetectionSource.DetectionFeed feed = engine.senseDetections(reach, faults);
            perception = Perception.tracking(
                    range,
                    context.get(OCCLUSION),
                    feed.faults(),
                    observation -> feed.latest().get());
            copies = seed -> Perception.noisy(range, feed.faults(), seed);
        } else {
            context.senseObjects(reach);
            copies = seed -> kind.equals("exact")
                    ? Perception.exact(range, context.get(OCCLUSION))
                    : Perception.noisy(range, faults, seed);
            perception = copies.apply(context.seed());
        }
        context.note("perception", perception.identity());
        warnOfUnusedSettings(context, kind);
    }

    /** For a planner that is being created. */
    public static CalibratedPerception calibrated(PlannerContext context) {
        PerceptionFactory factory = new PerceptionFactory(context);
        return new CalibratedPerception(factory.perception(), factory.calibration());
    }

    Perception perception() {
        return perception;
    }

    Calibration calibration() {
        String identity = perception.identity();
        if (!context.get(CALIBRATION).isEmpty()) {
            return CalibrationStore.read(Path.of(context.get(CALIBRATION)), identity);
        }
        if (copies != null) {
            return CalibrationStore.of(copies);
        }
        return CalibrationStore.shipped(identity)
                .orElseThrow(() -> new InputException("no calibration is shipped for '" + identity
                        + "'; make one with roadtest calibrate and the same settings, and name it in "
                        + CALIBRATION.key()));
    }

    private static void warnOfUnusedSettings(PlannerContext context, String kind) {
        List<Setting<?>> unused = new ArrayList<>(kind.equals("camera") ? List.of(RANGE) : CameraSettings.ALL);
        if (!kind.equals("noisy")) {
            unused.add(NOISE);
        }
        String keys = unused.stream()
                .filter(setting -> !context.get(setting).equals(setting.parse(setting.defaultText())))
                .map(Setting::key)
                .sorted()
                .collect(Collectors.joining(", "));
        if (!keys.isEmpty()) {
            context.warn(kind + " perception ignores these settings: " + keys);
        }
    }
}
