package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CameraCommandsTest {
    private static final String SUITES = "../scenarios/suites/";
    private static final String CUT_IN = SUITES + "cut-in/close-cut-in.xosc";
    private static final String CAMERA = "--set=uapbev.perception=camera";

    @TempDir
    Path folder;

    @Test
    void withBlankImagesTheCameraCasesFail() {
        Invocation run = Invocation.of(
                "run",
                SUITES + "abrupt-stop/lead-stops-dead.xosc",
                CUT_IN,
                SUITES + "overtake/parked-car.xosc",
                CAMERA,
                "--set=uapbev.camera.blank=all",
                "--out",
                folder);
        assertThat(run.code()).isEqualTo(Main.FAILED);
        assertThat(run.out()).contains("0 passed, 3 failed, 0 errors");
    }

    @Test
    void aCalibrationServesItsOwnPerceptionAlone() throws IOException {
        Path file = folder.resolve("own.calibration");
        String noise = "--set=uapbev.noise=0.5";
        assertThat(Invocation.of("calibrate", "--count", 3, noise, "--out", file)
                        .code())
                .isZero();
        assertThat(folder.resolve("own.calibration.svg")).content().contains("Distance error of noisy level=0.5");

        String own = "--set=uapbev.calibration=" + file;
        assertThat(Invocation.of("run", CUT_IN, noise, own, "--out", folder.resolve("a"))
                        .code())
                .isZero();
        assertThat(folder.resolve("a/summary.json")).content().containsPattern("calibration.outside\": ?\"\\d+/[1-9]");
        Invocation other = Invocation.of("run", CUT_IN, CAMERA, own, "--out", folder.resolve("b"));
        assertThat(other.code()).isEqualTo(Main.BAD_INPUT);
        assertThat(other.out()).contains("made for 'noisy level=0.5 range=120.0', but this run uses 'camera model=");

        Files.writeString(file, Files.readString(file).replaceAll("(?m)^step: .*", "step: -0.01 0.01"));
        Invocation narrow = Invocation.of("calibrate", "--check", "--count", 3, noise, own);
        assertThat(narrow.code()).isEqualTo(Main.FAILED);
        assertThat(narrow.out()).contains("does not hold");
    }

    /** Roadtest 0.2 wrote the file. */
    @Test
    void aStoredCalibrationKeepsItsNetwork() {
        Invocation run = Invocation.of(
                "run",
                CUT_IN,
                CAMERA,
                "--set=uapbev.calibration=src/test/resources/camera-format-1.calibration",
                "--set=planner.period=0.25",
                "--set=reports.traces=none",
                "--out",
                folder);
        assertThat(run.code()).as(run.out()).isZero();
        assertThat(folder.resolve("summary.json")).content().contains("camera model=d7d98631f6cd7d4e setup=77098cd1");
    }

    @Test
    void calibrateLeavesAForeignFileAlone() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
        assertThat(Invocation.of("calibrate", "--out", notes).code()).isEqualTo(Main.BAD_INPUT);
        assertThat(notes).hasContent("mine");
    }

    @Test
    void recordingsDependOnTheSeedAloneAndAreNeverOverwritten() throws IOException {
        for (String name : List.of("1a", "1b", "2")) {
            Invocation record = Invocation.of(
                    "record",
                    "--count=1",
                    "--seed",
                    name.charAt(0),
                    "--set=uapbev.camera.size=32x16",
                    "--out",
                    folder.resolve(name));
            assertThat(record.code()).as(record.err()).isZero();
            assertThat(record.err()).as("warnings").isEmpty();
        }
        Path first = folder.resolve("1a/recording-00000.npz");
        assertThat(first).hasSameBinaryContentAs(folder.resolve("1b/recording-00000.npz"));
        assertThat(Files.mismatch(first, folder.resolve("2/recording-00000.npz")))
                .isPositive();
        assertThat(Invocation.of("record", "--out", folder.resolve("2")).err()).contains("already holds recordings");
    }
}
