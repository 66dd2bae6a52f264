package dev.roadtest.reports;

import static dev.roadtest.reports.PageData.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.roadtest.reports.gate.Baseline;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.spi.CaseResult;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The overview and the diff in Chromium. */
class OverviewAndDiffIT {
    private static final String NAME = "</script><img src=x onerror=alert(1)>\"'&]]>${x}$& Straße{id}<!--<script>";

    /** Reads the table, once it shows a count. */
    private static final String HELPERS = """
            const shown = (text) => page.locator('#shown', {hasText: new RegExp(`${text}$`)}).waitFor();
            const column = (number) => page.locator(`#table tr.case td:nth-child(${number})`).allTextContents();
            const phone = async () => {
              await page.setViewportSize({width: 375, height: 700});
              const width = await page.evaluate(() => document.documentElement.scrollWidth);
              await page.setViewportSize({width: 1280, height: 900});
              return width;
            };
            """;

    @TempDir
    Path folder;

    @Test
    void theTableSortsFiltersAndPagesAndTheAddressKeepsThat() throws Exception {
        new SyntheticRun(folder, OverviewTest.sweep()).into(folder);

        JsonNode seen = OutsideTools.browse(folder.resolve("index.html"), HELPERS + """
                await shown('1 to 50 of 200');
                const seen = {impacts: await column(6)};
                await page.locator('#next').click();
                await shown('51 to 100 of 200');
                await page.locator('.card h3 a').click();
                await shown('of 18');
                await page.locator('#reset').click();
                await shown('of 200');
                await page.locator('[name=q]').fill('BLUE Speed>=9 gap>8');
                await shown('of 6');
                await page.getByRole('button', {name: 'Least gap'}).click();
                await page.getByRole('button', {name: 'Least gap'}).click();
                await page.reload();
                seen.gaps = await column(4);
                await page.getByRole('button', {name: 'Speed'}).click();
                seen.speeds = await column(9);
                await page.locator('#table .name button').first().click();
                seen.commands = await page.locator('.details pre').allTextContents();
                await page.locator('[name=status]').selectOption('failed');
                await shown('No case matches.');
                return seen;
                """);

        assertThat(texts(seen, "impacts")).startsWith("9.91", "9.90", "9.81").endsWith("–");
        assertThat(texts(seen, "gaps")).containsExactly("10.10", "10.09", "9.10", "9.09", "8.10", "8.09");
        assertThat(texts(seen, "speeds")).containsExactly("9", "9", "9", "10", "10", "10");
        assertThat(texts(seen, "commands"))
                .containsExactly(
                        "./roadtest run sweep.xosc[Speed=9,Gap=8,Colour=blue]",
                        "roadtest replay '" + folder + "' 'sweep.xosc[Speed=9,Gap=8,Colour=blue]'");
    }

    @Test
    void hostileNamesStayTextOnEveryPageAndFitAPhone() throws Exception {
        Path before = folder.resolve("<b>before");
        Path out = folder.resolve("out");
        Path baseline = folder.resolve("baseline.yaml");
        String id = NAME + "[" + NAME + "=" + NAME + "]";
        Supplier<ResultBuilder> hostile = () -> ResultBuilder.of(id).parameter(NAME, NAME);
        Supplier<ResultBuilder> other =
                () -> ResultBuilder.of(NAME + "[" + NAME + "=2]").parameter(NAME, 2);
        new SyntheticRun(folder, hostile.get(), other.get(), ResultBuilder.of("c")).into(before);
        Baseline.write(RunSummary.read(before), baseline, Optional.empty(), false);
        new SyntheticRun(
                        folder,
                        hostile.get()
                                .colliding(NAME, 3)
                                .saying(NAME)
                                .setting("mine.caution", NAME)
                                .setting("planner", NAME),
                        other.get().skipped().saying(NAME),
                        ResultBuilder.of("c").broken(CaseResult.Fault.PLANNER).saying(NAME))
                .set("baseline", baseline)
                .set("reports.pictures", 9)
                .into(out);

        JsonNode seen = OutsideTools.browse(out.resolve("index.html"), HELPERS + """
                const seen = {titles: [], details: [], widths: [], active: []};
                const look = async () => {
                  seen.widths.push(await phone());
                  seen.active.push(await page.locator('img, script, b b').count());
                };
                for (const next of ['What changed', null]) {
                  seen.titles.push(await page.locator('.card h3').first().textContent());
                  await page.locator('.card h3 a').first().click();
                  await shown('1 to 1 of 1');
                  seen.details.push(await page.locator('.details pre').textContent(), await page.locator('.details p').nth(next ? 0 : 1).textContent());
                  await look();
                  if (next) await follow(page.getByRole('link', {name: next, exact: true}));
                }
                seen.setup = await page.locator('.findings td').allTextContents();
                await follow(page.locator('#table td a'));
                seen.replay = await page.locator('h1').textContent();
                await look();
                await follow(page.locator('#up'));
                await follow(page.getByRole('link', {name: 'Overview'}));
                seen.back = await page.locator('h1').textContent();
                return seen;
                """);

        String cause = "Unpreventable collision with " + NAME.replace("1", "…") + " 1 case";
        assertThat(texts(seen, "titles")).map(String::strip).containsExactly(cause, "New failure: " + cause);
        assertThat(texts(seen, "details")).containsExactly("./roadtest run " + id, NAME, "./roadtest run " + id, NAME);
        assertThat(texts(seen, "setup")).map(String::strip).contains("mine → " + NAME);
        assertThat(seen.get("replay").asText()).startsWith("failed " + NAME);
        assertThat(seen.get("back").asText()).contains("1 of 3 cases failed");
        assertThat(texts(seen, "widths")).containsExactly("375", "375", "375");
        assertThat(texts(seen, "active")).as("each page's own data and script").containsExactly("2", "2", "2");
    }

    @Test
    void twoClicksLeadFromTheGatesOutputToTheTickOfAPlantedFault() throws Exception {
        PlantedFault fault = new PlantedFault(folder);
        String firstLink = Pattern.compile("]\\((.*?)\\)")
                .matcher(fault.gate())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);

        JsonNode seen = OutsideTools.browse(Path.of(URLDecoder.decode(firstLink, StandardCharsets.UTF_8)), """
                await follow(page.locator('.card summary a').first());
                const controls = () => page.locator('#plots figure').first().locator('output').allTextContents();
                const seen = {id: await page.title(), clock: await page.locator('#clock').textContent(), then: await controls()};
                await page.locator('#back').click();
                seen.before = await controls();
                return seen;
                """);

        assertThat(seen.get("clock").asText())
                .isEqualTo(String.format(
                        Locale.ROOT, "%.2f s", fault.firstAct(seen.get("id").asText())));
        assertThat(texts(seen, "then")).hasSize(2).startsWith("-1.00 m/s²").doesNotHaveDuplicates();
        assertThat(texts(seen, "before"))
                .hasSize(2)
                .containsOnly(texts(seen, "before").get(0));
    }

    @Test
    void whatTheFirstReleaseStoredPlaysInEveryPage() throws Exception {
        ReleasedRuns released = ReleasedRuns.copiedTo(folder);
        Path overview = StoredReports.pages(released.crashed(), Optional.empty());
        released.gate();

        JsonNode seen = OutsideTools.browse(overview, HELPERS + """
                const seen = {overview: await column(1)};
                await follow(page.locator('#table td a'));
                seen.opens = await page.locator('#clock').textContent();
                await follow(page.locator('#up'));
                await follow(page.getByRole('link', {name: 'What changed', exact: true}));
                await page.getByText('1 of 1 case got worse').waitFor();
                seen.gaps = [...await column(4), ...await column(5)];
                await follow(page.locator('#table td a'));
                await page.locator('#marks .failure button').first().click();
                seen.gapsAtCrash = await page.locator('#plots figure', {hasText: 'gap'}).locator('output').allTextContents();
                return seen;
                """);

        assertThat(texts(seen, "overview")).containsExactly("failed");
        assertThat(seen.get("opens").asText()).isEqualTo("4.30 s");
        assertThat(String.join(" ", texts(seen, "gaps"))).matches("0\\.[89]\\d 0\\.00");
        assertThat(String.join(" ", texts(seen, "gapsAtCrash"))).matches("0\\.00 m (0\\.[89]|[1-9]).* m");
    }
}
