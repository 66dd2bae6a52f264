package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive's launcher on the packaged jars. Whatever state its cache is in, only the time may change. */
class LauncherIT {
    private static final String MAKING = "Making a cache";

    @TempDir
    private static Path work;

    private static Path home;
    private static Path cache;
    private static String rows;

    @BeforeAll
    static void installAndPlayWithoutACache() throws Exception {
        home = work.resolve("archive");
        cache = work.resolve("a cache");
        Path lib = Files.createDirectories(home.resolve("lib"));
        Files.copy(
                Path.of("src/dist/bin/roadtest"),
                Files.createDirectory(home.resolve("bin")).resolve("roadtest"));
        Files.copy(Path.of("src/dist/lib/launch.sh"), lib.resolve("launch.sh"));
        Files.copy(Path.of("target/roadtest.jar"), lib.resolve("roadtest.jar"));
        for (Path jar : entries(Path.of("target/lib"))) {
            Files.copy(jar, lib.resolve(jar.getFileName()));
        }
        for (String folder : List.of("catalogs", "roads", "suites/cut-in")) {
            Path copy = Files.createDirectories(home.resolve("scenarios").resolve(folder));
            for (Path file : entries(Path.of("../scenarios", folder))) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        assertThat(play("off")).isEmpty();
        rows = Files.readString(work.resolve("rows.csv"));
        assertThat(rows.lines()).hasSizeGreaterThan(100);
        assertThat(usedArchive()).isFalse();
    }

    @Test
    void aCacheIsMadeOnceAndAnewForOtherJarsAndMayBeReadOnlyOrDamaged() throws Exception {
        assertThat(playsTheSame(cache)).contains(MAKING);
        assertThat(usedArchive()).isTrue();
        Path first = entries(cache).get(0);

        Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("r-xr-xr-x"));
        assertThat(playsTheSame(cache)).isEmpty();
        assertThat(usedArchive()).isTrue();
        Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("rwxr-xr-x"));

        Files.setLastModifiedTime(
                home.resolve("lib/roadtest.jar"), FileTime.from(Instant.parse("2020-01-01T00:00:00Z")));
        assertThat(playsTheSame(cache)).contains(MAKING);
        assertThat(usedArchive()).isTrue();
        assertThat(entries(cache)).hasSize(2);
        Path second = entries(cache).stream()
                .filter(file -> !file.equals(first))
                .findFirst()
                .orElseThrow();

        byte[] fitting = Files.readAllBytes(second);
        for (byte[] unfit : List.of(
                Files.readAllBytes(first), Arrays.copyOf(fitting, fitting.length / 2), new byte[9999], new byte[0])) {
            Files.delete(second);
            Files.write(second, unfit);
            assertThat(playsTheSame(cache)).isEmpty();
            assertThat(usedArchive()).isFalse();
        }
    }

    @Test
    void aCacheThatCannotBeMadeGoesUnmentioned() throws Exception {
        assertThat(playsTheSame(Files.createFile(work.resolve("a file")).resolve("cache")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "--version, false",
        "list a, false",
        "gate a, false",
        "run --help, false",
        "run a --planner none, false",
        "run a --planner=r157-driver, false",
        "run a --set planner=process, false",
        "run a, true",
        "search a --planner uapbev, true",
        "run my-driver --set planner.period=1, true",
        "run a --planner own-driver --plugin own.jar, true"
    })
    void onlyACommandThatMayDriveWithVectorsWarnsOfThem(String command, boolean warns) throws Exception {
        assertThat(launch("off", command.split(" ")).output().contains("incubator"))
                .isEqualTo(warns);
    }

    private static String playsTheSame(Path folder) throws Exception {
        Files.delete(work.resolve("rows.csv"));
        String output = play(folder.toString());
        assertThat(work.resolve("rows.csv")).hasContent(rows);
        return output;
    }

    private static String play(String folder) throws Exception {
        return launch(
                        folder,
                        "play",
                        home.resolve("scenarios/suites/cut-in/cut-in-on-curve.xosc")
                                .toString(),
                        "--csv",
                        "rows.csv")
                .expect(0);
    }

    private static ExternalCommand launch(String folder, String... arguments) throws Exception {
        Files.deleteIfExists(work.resolve("classes.log"));
        return ExternalCommand.run(
                work,
                Map.of("ROADTEST_CACHE", folder, "ROADTEST_OPTS", "-Xlog:class+load:file=classes.log"),
                Stream.concat(Stream.of("sh", home.resolve("bin/roadtest")), Stream.of(arguments))
                        .toArray());
    }

    private static boolean usedArchive() throws IOException {
        return Files.readString(work.resolve("classes.log"))
                .contains(PlayCommand.class.getName() + " source: shared objects file");
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }
}
