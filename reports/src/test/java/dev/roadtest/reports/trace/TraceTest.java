package dev.roadtest.reports.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Pose;
import dev.roadtest.reports.OutsideTools;
import dev.roadtest.reports.ResultFolderProvider;
import dev.roadtest.reports.SyntheticDrives;
import dev.roadtest.reports.store.Hashes;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.ReferenceDrive;
import dev.roadtest.spi.RoadView;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceTest {
    @TempDir
    Path folder;

    private Path write(String name, int ticks) {
        Path file = folder.resolve(name);
        try (TraceWriter writer = open(file)) {
            IntStream.range(0, ticks).forEach(i -> writer.tick(SyntheticDrives.tick(i, SyntheticDrives.HOSTILE)));
        }
        return file;
    }

    private static TraceWriter open(Path file) {
        return new TraceWriter(
                file, SyntheticDrives.start(SyntheticDrives.info("a.xosc", Map.of()), SyntheticDrives.HOSTILE));
    }

    @Test
    void ticksComeBackAcrossBatches() {
        Trace trace = Trace.read(write("t", 600));

        assertThat(trace.frames()).hasSize(600);
        assertThat(trace.actors()).containsExactly(SyntheticDrives.EGO, SyntheticDrives.car(SyntheticDrives.HOSTILE));
        Trace.TraceFrame frame = trace.frames().get(trace.indexAt(25.01));
        assertThat(frame.time()).isEqualTo(25);
        assertThat(frame.ego().pose().x()).isEqualTo(500);
        assertThat(frame.others().get(0).pose().x()).isEqualTo(420);
        assertThat(frame.plan())
                .hasSize(12)
                .startsWith(new RoadView.GroundPoint(500, 0))
                .endsWith(new RoadView.GroundPoint(560, 0));
        assertThat(frame.predicted()).isEqualTo(SyntheticDrives.tick(500, "").predicted());
        assertThat(trace.frames().get(501).predicted()).isNull();
        assertThat(trace.frames().get(501).plan()).isEmpty();
        assertThat(trace.frames().stream().flatMap(each -> each.events().stream()))
                .containsExactly(SyntheticDrives.HOSTILE + " starts to cut in");
        Trace.TraceSignal cost = trace.signal("planner_cost").orElseThrow();
        assertThat(cost.unit()).isEqualTo("m^2");
        assertThat(cost.values().get(500)).isEqualTo(625);
        assertThat(trace.signal("visual_range").orElseThrow().values()).containsOnly(Double.POSITIVE_INFINITY);
        assertThat(trace.signal("control_steering").orElseThrow().values()).startsWith(Double.NaN, 0.25);
    }

    @Test
    void eachMetreOfLaneNearTheDriveIsStoredOnce() {
        Trace trace = Trace.read(write("t", 600));

        // The drive ends in the tile from 512 to 640 m, and the road starts at -50 m.
        assertThat(trace.lanes().stream()
                        .mapToDouble(lane ->
                                lane.inner().get(lane.inner().size() - 1).x()
                                        - lane.inner().get(0).x())
                        .sum())
                .isCloseTo(3 * (768 + 50), within(1e-6));
        assertThat(trace.lanes()).allSatisfy(lane -> assertThat(lane.outer()).hasSize(2));
    }

    @Test
    void equalTicksGiveEqualBytesEvenOnAnInterruptedThread() throws IOException {
        Path first = write("first", 300);
        TraceWriter writer = open(folder.resolve("second"));
        Thread.currentThread().interrupt();
        try (writer) {
            IntStream.range(0, 300).forEach(i -> writer.tick(SyntheticDrives.tick(i, SyntheticDrives.HOSTILE)));
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        writer.tick(SyntheticDrives.tick(300, SyntheticDrives.HOSTILE));

        assertThat(folder.resolve("second")).hasSameBinaryContentAs(first);
        assertThat(writer.sha256()).contains(Hashes.sha256(first));
    }

    @Test
    void aTraceUnderWayOrCutOffReadsUpToItsLastBatch() throws IOException {
        Path file = folder.resolve("t");
        try (TraceWriter writer = open(file)) {
            IntStream.range(0, 510).forEach(i -> writer.tick(SyntheticDrives.tick(i, SyntheticDrives.HOSTILE)));
            assertThat(Trace.read(file).frames()).hasSize(500);
            assertThat(writer.sha256()).isEmpty();
        }
        byte[] bytes = Files.readAllBytes(file);
        for (int lost : List.of(9, 100, 3000)) {
            Files.write(file, Arrays.copyOf(bytes, bytes.length - lost));
            assertThat(Trace.read(file).frames()).hasSize(500);
        }
    }

    @Test
    void fiveImagesASecondAreKeptInTheirColours() throws IOException {
        try (TraceWriter writer = open(folder.resolve("t"))) {
            IntStream.range(0, 13)
                    .forEach(i -> writer.tick(
                            SyntheticDrives.filmed(SyntheticDrives.tick(i, SyntheticDrives.HOSTILE), "front")));
        }
        List<Trace.TraceFrame> frames = Trace.read(folder.resolve("t")).frames();
        int pixel = ImageIO.read(new ByteArrayInputStream(
                        frames.get(4).views().get(0).jpeg().array()))
                .getRGB(3, 3);

        assertThat(IntStream.range(0, 13).filter(i -> !frames.get(i).views().isEmpty()))
                .containsExactly(0, 4, 8, 12);
        assertThat(pixel >> 16 & 255).isBetween(195, 205);
        assertThat(pixel & 255).isLessThan(5);
    }

    @Test
    void theReferenceDriveIsKeptAlsoAfterAFullBatch() {
        ReferenceDrive drive = new ReferenceDrive(List.of(
                new ReferenceDrive.ReferenceState(3, ActorState.moving(SyntheticDrives.EGO, Pose.of(7, 1, 0), 2))));
        for (int ticks : List.of(1, 250, 251)) {
            try (TraceWriter writer = open(folder.resolve("t"))) {
                IntStream.range(0, ticks).forEach(i -> writer.tick(SyntheticDrives.tick(i, SyntheticDrives.HOSTILE)));
                writer.reference(drive);
            }
            Trace trace = Trace.read(folder.resolve("t"));

            assertThat(trace.frames()).hasSize(ticks);
            assertThat(trace.reference()).isEqualTo(drive);
        }
    }

    @Test
    void aCaseWithoutTicksHasAnEmptyTrace() {
        assertThat(Trace.read(write("t", 0)).frames()).isEmpty();
    }

    @Test
    void refusesOtherFilesAndNewerFormats() throws IOException {
        Path text = Files.writeString(folder.resolve("text"), "time,x\n0,1\n");
        assertThatThrownBy(() -> Trace.read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not an Arrow IPC stream");

        Path file = write("t", 1);
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        Files.writeString(file, bytes.replace("\1\0\0\0" + "1\0", "\1\0\0\0" + "2\0"), StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> Trace.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("has format 2");
    }

    @Test
    void aJvmWithoutTheFlagIsToldTheFix() throws Exception {
        String said = OutsideTools.run(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-cp",
                System.getProperty("java.class.path"),
                WithoutFlag.class.getName(),
                folder);

        assertThat(said).contains("<argLine>--add-opens=java.base/java.nio=ALL-UNNAMED</argLine>");
    }

    @Test
    void nettyIsNotOnTheClassPath() {
        assertThatThrownBy(() -> Class.forName("io.netty.buffer.ByteBuf")).isInstanceOf(ClassNotFoundException.class);
    }

    static final class WithoutFlag {
        private WithoutFlag() {}

        public static void main(String[] args) {
            try {
                new ResultFolderProvider().open(SyntheticDrives.run(Path.of(args[0]), 1, Map.of()));
            } catch (BrokenException e) {
                System.out.println(e.getMessage());
            }
        }
    }
}
