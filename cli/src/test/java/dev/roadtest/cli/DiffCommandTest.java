package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that lead from a failed run to its cause. */
class DiffCommandTest {
    private static final Path CASES = Path.of("../scenarios/suites/abrupt-stop/lead-stops-dead-variation.xosc");

    @TempDir
    static Path folder;

    private static Path before;
    private static Path now;
    private static Invocation failedRun;

    @BeforeAll
    static void runASoundPlannerAndNone() {
        before = folder.resolve("cache/before");
        now = folder.resolve("a b (now)");
        Invocation.of(
                "run",
                CASES,
                "--planner",
                "follower",
                "--set",
                "criteria.goal=off",
                "--set",
                "reports.pictures=0",
                "--out",
                before);
        failedRun = Invocation.of(
                "run",
                CASES,
                "--planner",
                "none",
                "--set",
                "criteria.goal=off",
                "--set",
                "reports.pictures=2",
                "--out",
                now);
    }

    @Test
    void theConsoleEndsWithTheCausesAndWhereToLook() {
        List<String> lines = failedRun.out().lines().toList();

        assertThat(lines.get(0)).isEqualTo("verdict  simulated s  least gap m  case");
        assertThat(failedRun.out())
                .containsPattern(
                        "By cause:\\s+4  Collision with Lead\\s+mildest: lead-stops-dead-variation.xosc\\[EgoSpeed=8,");
        assertThat(lines)
                .filteredOn(line -> line.contains(" replay: "))
                .singleElement()
                .satisfies(line ->
                        assertThat(Path.of(line.split("replay: ", 2)[1])).isRegularFile());
        assertThat(lines)
                .endsWith(
                        "overview: " + now.resolve("index.html"),
                        "0 passed, 4 failed, 0 errors; results are in " + now);
    }

    @Test
    void diffWritesItsPageAndReplacesOnlyAnEarlierDiff() throws IOException {
        Path out = folder.resolve("diff");
        Invocation all = Invocation.of("diff", before, now, "--out", out);
        Invocation some = Invocation.of("diff", before, now, "--out", out, "--cases", "*EgoSpeed=8,*", "--replays", 1);

        assertThat(all.code()).as(all.err()).isZero();
        assertThat(all.out().lines())
                .containsExactly("new failure: 4", out.resolve("index.html").toString());
        assertThat(some.out()).startsWith("new failure: 2");
        assertThat(out.resolve("pictures").toFile().list()).hasSize(1);
        assertThat(Invocation.of("diff", before, before, "--out", out).out()).startsWith("same: 4");

        Path mine =
                Files.writeString(Files.createDirectory(folder.resolve("mine")).resolve("index.html"), "mine");
        assertThat(Invocation.of("diff", before, now, "--out", mine.getParent()).err())
                .contains("will not overwrite");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void badRequestsAreRefusedWithTheirCause() {
        Path out = folder.resolve("refused");

        Map.of(
                        "a folder of its own", Invocation.of("diff", before, now, "--out", now),
                        "no such folder", Invocation.of("diff", folder.resolve("missing"), now, "--out", out),
                        "no case of either run", Invocation.of("diff", before, now, "--out", out, "--cases", "other"),
                        "cannot be negative", Invocation.of("diff", before, now, "--out", out, "--replays", -1),
                        "no summary.json", Invocation.of("report", folder))
                .forEach((cause, call) -> {
                    assertThat(call.code()).isEqualTo(2);
                    assertThat(call.err()).contains(cause);
                });
        assertThat(out).doesNotExist();
    }

    @Test
    void theGateLinksToTheRunThatIsNamedAndReportDrawsMoreReplays() {
        Path baseline = folder.resolve("baseline.yaml");
        Invocation.of("baseline", before, "--out", baseline);

        Invocation gate = Invocation.of("gate", now, "--baseline", baseline, "--earlier", before);
        Invocation report = Invocation.of("report", before, "--replays", 3);

        assertThat(gate.code()).isEqualTo(1);
        assertThat(gate.out()).contains("[Drives part at ", "/a%20b%20%28now%29/diff/pictures/");
        assertThat(report.out().strip()).isEqualTo(before.resolve("index.html").toString());
        assertThat(before.resolve("pictures").toFile().list())
                .filteredOn(name -> name.matches("lead.*html"))
                .hasSize(3);
    }
}
