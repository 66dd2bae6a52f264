package dev.roadtest.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.reports.gate.Baseline;
import dev.roadtest.reports.picture.ReplayPage;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Metric;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a gate's output to the tick at which a planner first acts differently. */
class GateDiffTest {
    static final Pattern FINDING =
            Pattern.compile("(?m)^\\| \\*\\*[a-z ]+\\*\\* \\| `(.*?)` .*\\| \\[(.*?)]\\((.*?)\\) \\|$");

    @TempDir
    Path folder;

    @Test
    void eachFindingLinksToTheTickAtWhichAPlantedFaultFirstActs() throws IOException {
        PlantedFault fault = new PlantedFault(folder);
        String printed = fault.gate();
        List<MatchResult> findings = FINDING.matcher(printed).results().toList();

        assertThat(findings).hasSizeGreaterThanOrEqualTo(4).hasSize((int)
                printed.lines().filter(line -> line.startsWith("| **")).count());
        for (MatchResult finding : findings) {
            double planted = fault.firstAct(finding.group(1));
            Path page = Path.of(URLDecoder.decode(finding.group(3), StandardCharsets.UTF_8));
            assertThat(finding.group(2)).isEqualTo(String.format(Locale.ROOT, "Drives part at %.2f s", planted));
            assertThat(PageData.of(page).get("start").asDouble()).isCloseTo(planted, within(1e-6));
            assertThat(page)
                    .content()
                    .contains("The planner first acts differently: acceleration -1 m/s² in place of -");
        }
        assertThat(folder.resolve("results/gate.md")).content().contains("](diff/index.html)", "](diff/pictures/");
    }

    @Test
    void aNamedRunIsUsedAndOneThatCannotBeChangesNoVerdict() throws IOException {
        Path accepted = folder.resolve("far/away/accepted");
        Path baseline = folder.resolve("baseline.yaml");
        Path out = folder.resolve("out");
        Baseline.write(store(accepted, 2, 2), baseline, Optional.empty(), false);
        store(folder.resolve("another"), 2, 3);
        Function<Object, Check> gate = earlier -> run(1, 2)
                .set("baseline", baseline)
                .set("reports.earlier", earlier)
                .into(out)
                .get(0);

        assertThat(gate.apply(accepted).message())
                .contains("[In the diff](", "diff/index.html#case=a.xosc)")
                .doesNotContain("not the one");
        assertThat(gate.apply(folder.resolve("another")).message())
                .contains("[In the diff](", "not the one that the baseline");
        assertThat(gate.apply(out).message()).contains("worse: 1", "There is no diff", "the gated run itself");
        assertThat(gate.apply(folder.resolve("missing")).message()).contains("worse: 1", "no such folder");
        assertThat(gate.apply("").message()).contains("worse: 1").doesNotContain("diff");
        assertThat(out.resolve("index.html")).content().contains("--earlier DIR");
        assertThat(out.resolve("diff/index.html")).doesNotExist();
        assertThat(StoredReports.pages(out, Optional.empty()))
                .content()
                .contains("<h1><span class=\"badge failed\">", "2 of 2 cases passed", "Gate failed (worse: 1)");
    }

    @Test
    void aShardsDiffLeavesOutTheOtherShardsCases() {
        Path baseline = folder.resolve("baseline.yaml");
        Baseline.write(store(folder.resolve("accepted"), 2, 2), baseline, Optional.empty(), false);

        run(1, 2).shard(1, 2).set("baseline", baseline).into(folder.resolve("out"));

        assertThat(folder.resolve("out/diff/index.html")).content().contains("1 of 1 case got worse");
    }

    @Test
    void whatTheFirstReleaseStoredOpensInEveryPage() throws IOException {
        ReleasedRuns released = ReleasedRuns.copiedTo(folder);
        String replay = ReplayPage.path(
                RunSummary.read(released.crashed()).cases().get(0).result().info());

        assertThat(StoredReports.pages(released.crashed(), Optional.empty()))
                .content()
                .contains("1 of 1 case failed", "Collision with Cutter", replay);
        assertThat(PageData.of(released.crashed().resolve(replay)).get("start").asDouble())
                .isCloseTo(4.3, within(1e-6));
        assertThat(PageData.marks(released.crashed().resolve(replay)))
                .containsExactly("6.3 failure collision", "6.3 failure min-gap");
        assertThat(released.gate().check().message()).contains("new failure: 1", "[Drives part at ");
        assertThat(PageData.of(released.crashed().resolve("diff/" + replay)).at("/ghost/frames"))
                .hasSize(151);
        assertThat(released.crashed().resolve("index.html")).content().contains("the gate failed", "diff/" + replay);
    }

    private SyntheticRun run(double firstGap, double secondGap) {
        return new SyntheticRun(
                folder,
                ResultBuilder.of("a.xosc").with(Metric.MIN_GAP, firstGap),
                ResultBuilder.of("b.xosc").with(Metric.MIN_GAP, secondGap));
    }

    private RunSummary store(Path out, double firstGap, double secondGap) {
        run(firstGap, secondGap).into(out);
        return RunSummary.read(out);
    }
}
