package dev.roadtest.uapbev.camera;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.*;
import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Camera;
import dev.roadtest.api.Image;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.api.Setting;
import dev.roadtest.engine.sensors.camera.CameraRenderer;
import dev.roadtest.spi.*;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.Environment;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.RoadView;
import dev.roadtest.spi.Scene;
import dev.roadtest.uapbev.calibration.ArcRoute;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CameraPerceptionTest {
    private static final Actor CAR =
            new Actor("Ego", "car", Actor.Category.CAR, new Box(1.35, 0, 0.75, 4.6, 1.85, 1.5));
    private static final ArcRoute ROUTE = new ArcRoute(0, 1000, 1, 0);

    private final Map<String, String> settings = new TreeMap<>();
    private final List<Camera> cameras = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private double period = 0.5;

    /** Has no route and no objects, so a perception that reached for the truth would fail. */
    private record ImagesOnlyObservation(double time, ActorState ego, List<Image> images) implements Observation {
        @Override
        public Route route() {
            throw new AssertionError();
        }

        @Override
        public Route.Frenet position() {
            throw new AssertionError();
        }

        @Override
        public double desiredSpeed() {
            throw new AssertionError();
        }

        @Override
        public List<ActorState> objects() {
            throw new AssertionError();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bev.onnx"})
    void predictsASlowerCarsPathFromPixelsAlone(String ownModel, @TempDir Path folder) throws IOException {
        if (!ownModel.isEmpty()) {
            try (InputStream in = ModelFile.class.getResourceAsStream(ownModel)) {
                Files.copy(in, folder.resolve("format-1.onnx"));
            }
            settings.put("uapbev.camera.model", folder.resolve("format-1.onnx").toString());
        }
        Actor lead = new Actor("Lead", "car", CAR.category(), CAR.box());
        List<Occupancy> frames = afterASecond(time -> ROUTE.state(lead, 25 + 7 * time, 0, 7, 0, 0));
        assertThat(frames).hasSize(5).allSatisfy(grid -> {
            double rear = grid.cells().stream()
                            .map(cell -> cell % grid.columns())
                            .min()
                            .orElseThrow()
                    * grid.cellSize();
            assertThat(grid.corner().x() + rear)
                    .isCloseTo(32 + CAR.box().rear() + 7 * grid.lookAhead(), within(0.3 + 0.4 * grid.lookAhead()));
            assertThat(grid.cells().cardinality() * 0.04).isCloseTo(4.6 * 1.85, within(1.5));
        });
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"CAR, 4.6, 1.85, 1.5, 7", "BICYCLE, 1.8, 0.6, 1.7, -4", "PEDESTRIAN, 0.4, 0.55, 1.75, 1.5"})
    void followsWhatCrosses(Actor.Category category, double length, double width, double height, double speed) {
        Actor other = new Actor("Other", "other", category, new Box(0, 0, height / 2, length, width, height));
        List<Occupancy> frames = afterASecond(time -> ActorState.moving(
                other, Pose.of(32, speed * (time - 2), Math.copySign(Math.PI / 2, speed)), Math.abs(speed)));
        assertThat(frames).allSatisfy(grid -> {
            double column = grid.cells().stream()
                    .map(cell -> cell % grid.columns())
                    .average()
                    .orElseThrow();
            double row = grid.cells().stream()
                    .map(cell -> cell / grid.columns())
                    .average()
                    .orElseThrow();
            assertThat(grid.corner().x() + (column + 0.5) * grid.cellSize())
                    .isCloseTo(32, within(0.5 + 0.5 * grid.lookAhead()));
            assertThat(grid.corner().y() + (row + 0.5) * grid.cellSize())
                    .isCloseTo(speed * (grid.lookAhead() - 1), within(0.4 + 0.2 * Math.abs(speed) * grid.lookAhead()));
        });
    }

    @Test
    void aCalibrationPicksAmongTheShippedNetworks() {
        String released = "camera model=d7d98631f6cd7d4e setup=77098cd1";
        assertThat(open(released).identity()).isEqualTo(released);
        assertThat(open("camera model=0123456789abcdef setup=77098cd1").identity())
                .isEqualTo(open().identity())
                .isNotEqualTo(released);
    }

    @Test
    void warnsOnASimulatorThatItHasNeverSeen() {
        settings.put("simulator", "carla");
        open();
        assertThat(warnings).singleElement().asString().contains("only images of the simulator 'embedded'", "'carla'");
    }

    @Test
    void anotherRigIsAnotherPerceptionOrDoesNotFit() {
        String shipped = open().identity();
        settings.put("uapbev.camera.rig", CameraRig.DEFAULT.replace("2.3", "2.0"));
        assertThat(open().identity()).isNotEqualTo(shipped);
        settings.put("uapbev.camera.rig", "front 1 0 2 0 0 90");
        assertThatThrownBy(this::open)
                .hasMessageContaining("image as float [1, 1, 3, 64, 160], but found float [1, 5, 3, 64, 160]");
    }

    @Test
    void refusesWhatIsNoModel(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("own.onnx");
        settings.put("uapbev.camera.model", file.toString());
        assertThatThrownBy(this::open).isInstanceOf(InputException.class).hasMessageContaining("no such file");
        Files.writeString(file, "version 1\n");
        assertThatThrownBy(this::open)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("own.onnx: ONNX Runtime cannot load it");
    }

    @Test
    void neverFallsBackFromCuda() {
        settings.put("uapbev.camera.device", "cuda");
        assertThatThrownBy(this::open).isInstanceOf(BrokenException.class).hasMessageContaining("onnxruntime_gpu");
    }

    @Test
    void refusesAnUnknownCameraAndAPeriodThatMissesTheFrames() {
        settings.put("uapbev.camera.blank", "front, roof");
        assertThatThrownBy(this::open).hasMessageContaining("the cameras are [far, front, left, right, rear]");
        period = 0.2;
        assertThatThrownBy(this::open).hasMessageContaining("planner.period must divide");
    }

    /** The ego drives along the route at 12 m/s. */
    private List<Occupancy> afterASecond(DoubleFunction<ActorState> other) {
        CameraPerception perception = open();
        CameraRenderer renderer = new CameraRenderer(cameras, new ThreeLanes(), 1);
        List<Occupancy> frames = List.of();
        for (double time = 0; time <= 1; time += period) {
            ActorState ego = ROUTE.state(CAR, 12 * time, 0, 12, 0, 0);
            Scene scene =
                    new Scene(time, List.of(other.apply(time)), Environment.CLEAR_NOON, Set.of(), Map.of(), Map.of());
            frames = perception.predict(new ImagesOnlyObservation(time, ego, renderer.render(scene, ego)));
        }
        return frames;
    }

    private CameraPerception open() {
        return open("");
    }

    private CameraPerception open(String calibrated) {
        return new CameraPerception(
                (PlannerContext) java.lang.reflect.Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {PlannerContext.class},
                        (proxy, method, arguments) -> switch (method.getName()) {
                            case "period" -> period;
                            case "get" -> value((Setting<?>) arguments[0]);
                            case "senseCamera" -> cameras.add((Camera) arguments[0]);
                            case "warn" -> warnings.add((String) arguments[0]);
                            case "note" -> null;
                            default -> throw new AssertionError("a camera network has no use for " + method.getName());
                        }),
                calibrated);
    }

    private Object value(Setting<?> setting) {
        return setting.parse(settings.getOrDefault(setting.key(), setting.defaultText()));
    }

    private static final class ThreeLanes implements RoadView {
        @Override
        public Optional<String> openDrive() {
            return Optional.empty();
        }

        @Override
        public List<LaneStrip> lanes(double minX, double minY, double maxX, double maxY) {
            DoubleFunction<List<GroundPoint>> edge = y -> List.of(new GroundPoint(minX, y), new GroundPoint(maxX, y));
            return DoubleStream.of(-3.5, 0, 3.5)
                    .mapToObj(y ->
                            new LaneStrip("driving", edge.apply(y + 1.75), edge.apply(y - 1.75), "broken", "broken"))
                    .toList();
        }
    }
}
