package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.api.Pose;
import dev.roadtest.engine.road.Road;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.reports.store.Summary;
import dev.roadtest.spi.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlksIT {
    private static final Path CORPUS = Path.of(System.getProperty("interop.shared"), "corpus");

    @Test
    void onlyTheUnavoidableCutInMayFail(@TempDir Path out) {
        Invocation.of("run", CORPUS.resolve("alks/concrete_scenarios"), "--out", out);

        assertThat(Summary.read(out).cases())
                .hasSize(15)
                .filteredOn(one -> one.result().verdict() != Verdict.PASSED)
                .allSatisfy(one -> assertThat(one.result().info().id()).contains("4_4_2"));
    }

    @Test
    void variationsHaveThePublishedCounts() throws IOException {
        assertThat(rows("variations.csv"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(Invocation.of("list", CORPUS.resolve(row[0]))
                                .out()
                                .lines()
                                .count())
                        .as(row[0])
                        .isEqualTo(Long.parseLong(row[2])));
    }

    @Test
    void laneCentresAreWithinTwoCentimetres() throws IOException {
        assertThat(rows("road-points.csv")).isNotEmpty().allSatisfy(row -> {
            Road road = RoadNetwork.read(CORPUS.resolve(row[0])).road(row[1]).orElseThrow();
            double s = Double.parseDouble(row[3]);
            Pose at = road.pose(s, road.center(s, Integer.parseInt(row[2])));
            assertThat(Math.hypot(at.x() - Double.parseDouble(row[4]), at.y() - Double.parseDouble(row[5])))
                    .isLessThan(0.02);
        });
    }

    private static List<String[]> rows(String file) throws IOException {
        return Files.readAllLines(CORPUS.resolve(file)).stream()
                .filter(line -> line.startsWith("alks/"))
                .map(line -> line.split(","))
                .toList();
    }
}
