package dev.roadtest.reports.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.roadtest.reports.OutsideTools;
import dev.roadtest.reports.ResultBuilder;
import dev.roadtest.reports.SyntheticDrives;
import dev.roadtest.reports.SyntheticRun;
import dev.roadtest.spi.CaseResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three builds, in which one case passes, ends in an error and fails, as Chromium and both Allures show them. */
class TrendsIT {
    @TempDir
    static Path folder;

    private static Path out;

    @BeforeAll
    static void build() {
        out = folder.resolve("out");
        for (int build = 1; build <= 3; build++) {
            // Java and JavaScript sort these names differently.
            ResultBuilder changing = ResultBuilder.of(SyntheticDrives.HOSTILE + "[1]")
                    .parameter("speed", 1)
                    .parameter("Ego_Speed", 2)
                    .parameter("Ego2", 3)
                    .parameter("EgoA", 4)
                    .parameter("Speed", 5)
                    .parameter("Ärger", 6)
                    .parameter("Ziel", 7);
            new SyntheticRun(
                            folder,
                            build == 1
                                    ? changing
                                    : build == 2 ? changing.broken(CaseResult.Fault.PLANNER) : changing.colliding(3),
                            ResultBuilder.of("b.xosc"))
                    .set("reports.allure", "all")
                    .set("reports.pictures", 2)
                    .set("history", folder.resolve("history"))
                    .set("history.revision", SyntheticDrives.HOSTILE)
                    .into(out);
        }
    }

    @Test
    void thePageKeepsNamesAsTextAndFitsAPhone() throws Exception {
        JsonNode seen = OutsideTools.browse(out.resolve(Trends.PAGE), """
                await page.setViewportSize({width: 375, height: 700});
                return await page.evaluate(() => ({text: document.body.innerText, width: document.documentElement.scrollWidth,
                    strip: document.querySelector('.strip').textContent, images: document.images.length}));""");

        assertThat(seen.path("text").asText()).contains("Flaky cases (1)", "</script><img src=x");
        assertThat(seen.path("strip").asText()).isEqualTo("pef");
        assertThat(seen.path("images").asInt()).isZero();
        assertThat(seen.path("width").asInt()).isEqualTo(375);
    }

    @Test
    void allure2ShowsTheEarlierBuilds() throws Exception {
        Path report = folder.resolve("allure2");
        OutsideTools.run(
                OutsideTools.tool("node_modules/.bin/allure"), "generate", out.resolve("allure-results"), "-o", report);

        assertThat(failed(report.resolve("data/test-cases"))
                        .at("/extra/history/items")
                        .findValuesAsText("status"))
                .containsExactly("broken", "passed");
        JsonNode trend = new JsonMapper()
                .readTree(report.resolve("widgets/history-trend.json").toFile());
        assertThat(trend.findValuesAsText("buildOrder")).containsExactly("3", "2", "1");
        assertThat(trend.findValuesAsText("passed")).containsExactly("1", "1", "2");
    }

    @Test
    void allure3ShowsTheEarlierBuildsAndThePlots() throws Exception {
        Path report = folder.resolve("allure3");
        OutsideTools.run(
                OutsideTools.tool("allure3/node_modules/.bin/allure"),
                "generate",
                out.resolve("allure-results"),
                "--config",
                out.resolve("allurerc.mjs"),
                "-o",
                report);

        JsonNode result = failed(report.resolve("data/test-results"));
        assertThat(result.path("history").findValuesAsText("status")).containsExactly("broken", "passed");
        assertThat(result.path("categories").findValuesAsText("name"))
                .containsExactly("Unpreventable collision with Target");
        assertThat(out.resolve("allure-history.jsonl")).content().hasLineCount(2);
        assertThat(OutsideTools.browseSite(report.resolve("index.html"), """
                await page.goto(page.url().split('#')[0] + '#%s');
                await page.getByText('Plots', {exact: true}).first().click();
                const found = await page.waitForFunction(() => [...document.images].find(i => i.naturalWidth === 900 && i.checkVisibility()));
                return await found.evaluate(image => image.getBoundingClientRect().height);""".formatted(
                                        result.path("id").asText()))
                        .asDouble())
                .isGreaterThan(100);
    }

    private static JsonNode failed(Path results) throws IOException {
        List<JsonNode> all = new ArrayList<>();
        try (Stream<Path> files = Files.list(results)) {
            for (Path file : files.toList()) {
                all.add(new JsonMapper().readTree(file.toFile()));
            }
        }
        assertThat(all)
                .extracting(result -> result.path("status").asText())
                .containsExactlyInAnyOrder("failed", "passed");
        return all.stream()
                .filter(result -> result.path("status").asText().equals("failed"))
                .findFirst()
                .orElseThrow();
    }
}
