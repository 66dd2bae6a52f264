package dev.roadtest.benchmarks.risk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.cli.Main;
import dev.roadtest.reports.store.RunSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the whole benchmark with drivers that cost little. */
class RiskBenchmarkIT {
    private static final List<RiskSweep> SWEEPS = List.of(
            new RiskSweep("yielding", "planner=yielding-driver", "ego.speed", List.of("off", "5")),
            new RiskSweep("blind", "planner=none", "limits.time", List.of("60")));

    @Test
    void collisionsDoNotEnterProgressAndFinishedRunsAreKept(@TempDir Path out) throws IOException {
        assertThat(benchmark(out, "--set=planner=none")).isZero();
        Path folder = out.resolve("seed-3-sample-3");
        String tables = Files.readString(folder.resolve("risk.md"));
        long hazards = RunSummary.read(folder.resolve("blind-60")).cases().stream()
                .filter(stored -> "1".equals(stored.result().info().parameters().get("Hazard")))
                .count();
        assertThat(tables)
                .startsWith("21 cases.")
                .contains(
                        "in the " + (21 - hazards) + " false alarms",
                        "| blind | `limits.time=60` | 100.0 (100.0 to 100.0) | " + hazards + " |");
        assertThat(folder.resolve("risk.svg")).content().contains("yielding, by ego.speed");

        assertThat(benchmark(out, "--set=planner=none", "--resume")).isZero();
        assertThat(folder.resolve("blind-60/summary.json")).content().containsPattern("\"kept\": ?21");
        assertThat(folder.resolve("risk.md")).hasContent(tables);
        assertThat(benchmark(out, "--set=no-such-setting=1")).isGreaterThan(1);
    }

    private static int benchmark(Path out, String... more) {
        return Main.commandLine(new RiskBenchmark(SWEEPS))
                .execute(
                        Stream.concat(Stream.of("--home=..", "--seed=3", "--sample=3", "--out=" + out), Stream.of(more))
                                .toArray(String[]::new));
    }
}
