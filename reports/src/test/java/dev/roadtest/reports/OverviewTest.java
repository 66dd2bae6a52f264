package dev.roadtest.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.roadtest.reports.gate.Baseline;
import dev.roadtest.reports.overview.OverviewPage;
import dev.roadtest.reports.picture.ReplayPage;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Metric;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverviewTest {
    @TempDir
    Path out;

    /** Ten speeds by ten gaps by two colours. It collides at speeds from 8 with gaps up to 3, the harder the faster. */
    static List<ResultBuilder> sweep() {
        return IntStream.range(0, 200)
                .mapToObj(i -> {
                    int speed = 1 + i % 10;
                    int gap = 1 + i / 10 % 10;
                    String colour = i < 100 ? "red" : "blue";
                    ResultBuilder made = ResultBuilder.of(
                                    "sweep.xosc[Speed=" + speed + ",Gap=" + gap + ",Colour=" + colour + "]")
                            .parameter("Speed", speed)
                            .parameter("Gap", gap)
                            .parameter("Colour", colour)
                            .with(Metric.MIN_GAP, gap + speed / 100.0);
                    return speed >= 8 && gap <= 3
                            ? made.colliding(speed - gap / 10.0 + i / 1e4).with(Metric.SCORE, 0)
                            : made.with(Metric.SCORE, 1);
                })
                .toList();
    }

    @Test
    void aGroupSaysWhatItsCasesHaveInCommonAndItsMildestHasAReplay() throws IOException {
        new SyntheticRun(out, sweep()).set("reports.pictures", 2).into(out);
        String mildest = ReplayPage.path("sweep.xosc", "sweep.xosc[Speed=8,Gap=3,Colour=red]", ".html");
        String worst = ReplayPage.path("sweep.xosc", "sweep.xosc[Speed=10,Gap=1,Colour=blue]", ".html");

        assertThat(out.resolve("index.html"))
                .content()
                .contains(
                        "18 of 200 cases failed",
                        "mean score 0.910",
                        "<li>18 of 200 in sweep.xosc, all with Speed from 8 to 10, Gap from 1 to 3</li>")
                .containsSubsequence("Mildest", mildest, "Worst", worst, "<svg");
        assertThat(FolderContents.names(out, "pictures/sweep.*html")).containsExactlyInAnyOrder(mildest, worst);
    }

    @Test
    void knownFailuresTakeNoReplayFromANewOne() throws IOException {
        ResultBuilder known = ResultBuilder.of("known.xosc").colliding(9);
        Path baseline = out.resolve("baseline.yaml");
        new SyntheticRun(out, known, ResultBuilder.of("new.xosc")).into(out);
        Baseline.write(RunSummary.read(out), baseline, Optional.empty(), false);

        new SyntheticRun(out, known, ResultBuilder.of("new.xosc").colliding(1))
                .set("baseline", baseline)
                .set("reports.pictures", 1)
                .into(out);

        assertThat(FolderContents.names(out, "pictures/.*-.*html"))
                .singleElement()
                .asString()
                .startsWith("pictures/new-");
        assertThat(out.resolve("index.html"))
                .content()
                .containsSubsequence(
                        "1 of 2 cases failed; the gate failed", "id=\"failures\"", "id=\"gate\"", "id=\"known\"");
    }

    @Test
    void eachAllureResultThatDidNotPassIsInTheCategoryOfItsCauseAndNoOther() throws IOException {
        new SyntheticRun(
                        out,
                        ResultBuilder.of("a").colliding("C(a)r [+]", 1),
                        ResultBuilder.of("b").colliding("C(a)r [+] too\\", 1),
                        ResultBuilder.of("c").skipped(),
                        ResultBuilder.of("d").broken(CaseResult.Fault.PLANNER))
                .set("reports.allure", "failures")
                .into(out);
        JsonMapper json = new JsonMapper();
        JsonNode categories =
                json.readTree(out.resolve("allure-results/categories.json").toFile());
        List<String> found = new ArrayList<>();
        for (String text : FolderContents.allureResults(out)) {
            JsonNode result = json.readTree(text);
            categories
                    .valueStream()
                    .filter(category -> category.at("/matchedStatuses/0").equals(result.get("status")))
                    .filter(category -> result.at("/statusDetails/trace")
                            .asText()
                            .matches(category.get("traceRegex").asText()))
                    .forEach(category -> found.add(result.get("name").asText() + ": "
                            + category.get("name").asText()));
        }

        assertThat(found)
                .containsExactlyInAnyOrder(
                        "a: Unpreventable collision with C(a)r [+]",
                        "b: Unpreventable collision with C(a)r [+] too\\",
                        "c: Skipped: nobody cut in",
                        "d: Error: it broke (planner)");
    }

    @Test
    void noTwoAllureResultsShareAnAttachment() throws IOException {
        new SyntheticRun(out, sweep().subList(6, 9))
                .set("reports.allure", "all")
                .set("reports.pictures", 3)
                .into(out);
        List<String> sources = new ArrayList<>();
        for (String text : FolderContents.allureResults(out)) {
            sources.addAll(new JsonMapper().readTree(text).findValuesAsText("source"));
        }

        assertThat(sources)
                .hasSize(3 * 5)
                .doesNotHaveDuplicates()
                .allSatisfy(source -> assertThat(out.resolve("allure-results").resolve(source))
                        .isNotEmptyFile());
    }

    @Test
    void aUsersOwnIndexStaysAndTheRunGoesOn() throws IOException {
        Files.writeString(out.resolve("index.html"), "mine");

        new SyntheticRun(out, ResultBuilder.of("a.xosc")).into(out);

        assertThat(out.resolve("index.html")).hasContent("mine");
        assertThat(OverviewPage.in(out).orElseThrow()).content().contains("1 of 1 case passed");
    }

    @Test
    void aRunThatWasCutShortOrJudgedNothingIsNotShownAsPassed() {
        new SyntheticRun(out, sweep()).dyingAfter(3).into(out);
        assertThat(StoredReports.pages(out, Optional.of(1)))
                .content()
                .contains("<h1><span class=\"badge failed\">", "incomplete", "200 cases");

        new SyntheticRun(out, ResultBuilder.of("a.xosc").skipped()).into(out);
        assertThat(out.resolve("index.html")).content().contains("<h1><span class=\"badge failed\">", "judged nothing");
    }
}
