package dev.roadtest.reports;

import static dev.roadtest.reports.PageData.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.roadtest.reports.safety.SafetyCase;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.Verdict;
import dev.roadtest.support.YamlNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages in Chromium. Every name and text that a user can choose is hostile. */
class PagesIT {
    private static final String NAME = SyntheticDrives.HOSTILE.replace("\u0001", "") + "<!--<script>";

    @TempDir
    static Path folder;

    private static Path out;

    @BeforeAll
    static void storeARun() throws IOException {
        out = folder.resolve("out");
        Path claims = Files.writeString(folder.resolve("claims.yaml"), """
                format: 1
                title: NAME
                system: NAME
                assumptions: [NAME]
                hazards:
                  - text: NAME
                    claims:
                      - {id: refuted, text: NAME}
                      - {id: lacking, text: NAME, tags: [NAME]}
                      - {id: supported, text: NAME, accept: {max-failures: 1}}
                """.replace("NAME", YamlNode.quote(NAME)));
        Reporter reporter = new ResultFolderProvider()
                .open(SyntheticDrives.run(out, 2, Map.of("safety-case", "true", "claims", claims.toString())));
        SyntheticDrives.report(
                reporter,
                SyntheticDrives.result(SyntheticDrives.info(NAME, Map.of(NAME, NAME)), Verdict.FAILED, 0),
                NAME);
        SyntheticDrives.report(
                reporter,
                SyntheticDrives.result(SyntheticDrives.info(NAME, Map.of(NAME, "2")), Verdict.PASSED, 1),
                NAME);
        reporter.runFinished();
    }

    @Test
    void theReplayFollowsItsSliderPlotsAndEvents() throws Exception {
        JsonNode seen = OutsideTools.browse(out.resolve(ReplayFiles.INDEX), """
                await follow(page.locator('a').first());
                const read = () => page.locator('#clock, #plots output').allTextContents();
                const colourAt = (ahead, left) => page.evaluate(([ahead, left]) => {
                  const scene = document.getElementById('scene');
                  const pixel = scene.getContext('2d').getImageData(scene.width / 3 + 12 * ahead, scene.height / 2 - 12 * left, 1, 1);
                  return [...pixel.data].slice(0, 3).map((part) => part.toString(16).padStart(2, '0')).join('');
                }, [ahead, left]);
                const seen = {title: await page.locator('h1').textContent(), start: await read()};
                await page.locator('#time').fill('120');
                seen.slid = await read();
                seen.colours = [await colourAt(1, 0.5), await colourAt(16, 0.5), await colourAt(40, 0), await colourAt(34, 0.6), await colourAt(50, 0.6)];
                await page.locator('#events button').first().click();
                seen.event = [await page.locator('#events span').first().textContent(), (await read())[0]];
                const plot = page.locator('#plots canvas').first();
                await plot.click({position: {x: 44 + ((await plot.boundingBox()).width - 44) * 7 / 8, y: 20}});
                seen.clicked = (await read())[0];
                await page.locator('#play').click();
                await page.locator('#clock', {hasText: '8.00 s'}).waitFor();
                await page.locator('#play', {hasText: 'Play'}).waitFor();
                seen.cameras = await page.locator('#cameras figcaption').allTextContents();
                seen.images = await page.evaluate(() => Promise.all([...document.images].map((image) => image.decode().then(() => image.naturalWidth))));
                return seen;
                """);

        assertThat(seen.get("title").asText()).startsWith("failed " + NAME);
        assertThat(texts(seen, "start")).startsWith("6.00 s");
        assertThat(texts(seen, "slid")).containsSubsequence("6.00 s", "20.00 m/s", "10.00 m", "2.00 s", "36.00 m²");
        // The ego, the other car, the plan, purple over the road, and the bare road.
        assertThat(String.join(" ", texts(seen, "colours"))).matches("0b5cad d9730d 0a7d45 a.8.c. c9ced4");
        assertThat(texts(seen, "event")).containsExactly(NAME + " starts to cut in", "2.00 s");
        assertThat(seen.get("clicked").asText()).isEqualTo("7.00 s");
        assertThat(texts(seen, "cameras")).containsExactly(NAME);
        assertThat(texts(seen, "images")).containsExactly("16");
    }

    @Test
    void theSafetyCaseShowsNamesAsTextAndFitsAPrintedPage() throws Exception {
        JsonNode seen = OutsideTools.browse(out.resolve(SafetyCase.PAGE), """
                await page.emulateMedia({media: 'print'});
                await page.setViewportSize({width: 670, height: 900});
                return {
                  title: await page.locator('h1').textContent(),
                  cells: await page.locator('td').allTextContents(),
                  drawn: await page.locator('#argument text').allTextContents(),
                  active: await page.locator('img, script').count(),
                  width: await page.evaluate(() => document.documentElement.scrollWidth),
                  pdf: (await page.pdf({format: 'A4'})).toString('latin1').match(/\\/Type \\/Page\\b/g).length,
                };
                """);

        assertThat(seen.get("title").asText()).isEqualTo("refuted " + NAME);
        assertThat(texts(seen, "cells"))
                .contains(NAME, RunSummary.read(out).cases().get(0).trace().sha256());
        assertThat(texts(seen, "drawn"))
                .contains(
                        "G1 · refuted",
                        "G-refuted · refuted",
                        "G-lacking · lacking evidence",
                        "G-supported · supported",
                        "CSn",
                        "Sn");
        assertThat(seen.get("active").asInt()).isZero();
        assertThat(seen.get("width").asInt()).isEqualTo(670);
        assertThat(seen.get("pdf").asInt()).isBetween(2, 5);
    }
}
