package dev.roadtest.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutsideReadersIT {
    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void storeARun() {
        out = folder.resolve("out");
        Reporter reporter = new ResultFolderProvider().open(SyntheticDrives.run(out, 1, Map.of()));
        SyntheticDrives.report(
                reporter,
                SyntheticDrives.result(SyntheticDrives.info("a.xosc", Map.of()), Verdict.FAILED, 0.2),
                SyntheticDrives.HOSTILE);
        reporter.runFinished();
    }

    @Test
    void pyarrowReadsATraceWithItsUnits() throws Exception {
        Path trace = out.resolve(RunSummary.read(out).cases().get(0).trace().path());

        assertThat(OutsideTools.run(OutsideTools.tool("venv/bin/python"), "src/test/python/read_trace.py", trace)
                        .strip())
                .isEqualTo(Trace.read(trace).frames().size() + " m");
    }

    @Test
    void theRenderedAllureReportShowsTheCauseAndThePlots() throws Exception {
        Path report = folder.resolve("report");
        OutsideTools.run(
                OutsideTools.tool("node_modules/.bin/allure"), "generate", out.resolve("allure-results"), "-o", report);
        assertThat(new JsonMapper()
                        .readTree(report.resolve("data/categories.json").toFile())
                        .get("children"))
                .extracting(category -> category.get("name").asText())
                .containsExactly("Preventable collision with Target");
        String id;
        try (Stream<Path> cases = Files.list(report.resolve("data/test-cases"))) {
            id = cases.findFirst().orElseThrow().getFileName().toString().replace(".json", "");
        }

        String script = "await page.goto(page.url().split('#')[0] + '#testresult/" + id + "');"
                + "await page.getByText('Plots', {exact: true}).click();"
                + "const found = await page.waitForFunction(() => [...document.images].find(i => i.naturalWidth === 900 && i.checkVisibility()));"
                + "return await found.evaluate(image => image.getBoundingClientRect().height);";

        assertThat(OutsideTools.browseSite(report.resolve("index.html"), script).asDouble())
                .isGreaterThan(100);
    }
}
