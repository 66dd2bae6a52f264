package dev.roadtest.uapbev.camera;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.api.*;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.PlannerProvider;
import dev.roadtest.engine.run.*;
import dev.roadtest.engine.run.SuiteRun;
import dev.roadtest.engine.settings.SettingAssignment;
import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.engine.suite.Suite;
import dev.roadtest.spi.GroundTruthObserver;
import dev.roadtest.uapbev.calibration.Survey;
import dev.roadtest.uapbev.recording.RandomScenarios;
import dev.roadtest.uapbev.recording.TrainingDataRecorder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plays one scenario, which Java watches live and the training code reads from its recording. */
class PyTorchIT {
    private static final int LENGTH = 640;
    private static final int WIDTH = 200;
    private static final List<List<BitSet>> JAVA = new ArrayList<>();

    @TempDir
    static Path folder;

    @BeforeAll
    static void play() {
        RandomScenarios.write(folder, "comparison", 0, 1);
        PlannerProvider both = new PlannerProvider() {
            @Override
            public String name() {
                return "both";
            }

            @Override
            public Planner create(PlannerContext context) {
                return watcher(context);
            }
        };
        Suite suite = new Suite(
                new Plugins(List.of(both), Plugins.load().simulators(), List.of(), List.of()),
                List.of(folder),
                List.of(
                        new SettingAssignment("planner", "both", null),
                        new SettingAssignment("planner.period", "0.5", null)),
                Map.of());
        try (SuiteRun run = new SuiteRun(suite, suite.cases(), folder)) {
            assertThat(run.take(suite.cases().get(0)).fault()).isNull();
        }
    }

    @Test
    void javaAndPyTorchAgree() throws IOException, InterruptedException {
        Path file = folder.resolve("occupancy");
        python("src/test/python/predict.py", "training/weights.npz", folder, file);
        ByteBuffer torch = ByteBuffer.wrap(Files.readAllBytes(file));
        int occupied = 0;
        int different = 0;
        for (BitSet java : JAVA.subList(0, 17).stream().flatMap(List::stream).toList()) {
            for (int x = 0; x < LENGTH; x++) {
                for (int y = 0; y < WIDTH; y++) {
                    boolean expected = torch.get() != 0;
                    occupied += expected ? 1 : 0;
                    different += java.get(y * LENGTH + x) == expected ? 0 : 1;
                }
            }
        }
        System.out.println(different + " cells differ; " + occupied + " are occupied");
        assertThat(torch.hasRemaining()).isFalse();
        assertThat(occupied).isGreaterThan(10_000);
        // Rounding can move a box's edge across a cell's middle.
        assertThat(different).isLessThan(occupied / 500);
    }

    @Test
    void trainingLowersTheLoss() throws IOException, InterruptedException {
        Path weights = Files.createDirectory(folder.resolve("new")).resolve("weights.npz");
        List<Double> heat = Pattern.compile("heat ([\\d.]+)")
                .matcher(python("training/train.py", folder, weights, "--detector-steps=20", "--forecaster-steps=2"))
                .results()
                .map(found -> Double.valueOf(found.group(1)))
                .toList();
        assertThat(heat).hasSize(20);
        assertThat(heat.get(19)).isLessThan(0.9 * heat.get(0));
        assertThat(weights).isNotEmptyFile();
    }

    private static Planner watcher(PlannerContext context) {
        TrainingDataRecorder recorder = new TrainingDataRecorder(context, folder.resolve("recording.npz"));
        OnnxNetwork network = OnnxNetwork.of(ModelFile.shipped(""), "cpu");
        OccupancyPredictor predictor = OccupancyPredictor.of(
                network, TensorContract.agree("it", network.signature(), context::get), 0.5, Set.of());
        return new Survey(
                new GroundTruthObserver() {
                    @Override
                    public double range() {
                        return recorder.range();
                    }

                    @Override
                    public void observe(Observation seen, List<ActorState> truth) {
                        recorder.observe(seen, truth);
                        JAVA.add(predictor.occupied(seen.time(), seen.ego(), seen.images()));
                    }
                },
                recorder.survey()::close);
    }

    /** Runs the Python for which {@code .ci/install/torch.sh} installs PyTorch. */
    private static String python(Object... arguments) throws IOException, InterruptedException {
        Path log = folder.resolve("python.log");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of("/usr/bin/python3", "-B"), Stream.of(arguments))
                                .map(Object::toString)
                                .toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("PYTHONPATH", "training");
        Process process = builder.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("Python ends").isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
            return Files.readString(log);
        } finally {
            process.destroyForcibly();
        }
    }
}
