package dev.roadtest.reports;

import static dev.roadtest.reports.PageData.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Pose;
import dev.roadtest.reports.picture.ReplayPage;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Collision;
import dev.roadtest.spi.ReferenceDrive;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.RouteSignal;
import dev.roadtest.spi.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the replay draws on top of a drive, in Chromium. */
class ReplayMarksIT {
    /** Gives the colour so many metres ahead of the ego's reference point, and to its left. */
    private static final String COLOUR_AT = """
            const colourAt = (ahead, left) => page.evaluate(([ahead, left]) => {
              const scene = document.getElementById('scene');
              const pixel = scene.getContext('2d').getImageData(scene.width / 3 + 12 * ahead, scene.height / 2 - 12 * left, 1, 1);
              return [...pixel.data].slice(0, 3).map((part) => part.toString(16).padStart(2, '0')).join('');
            }, [ahead, left]);
            const clock = () => page.locator('#clock').textContent();
            """;

    private static final String NAME = SyntheticDrives.HOSTILE.replace("\u0001", "") + "<!--<script>";

    @TempDir
    Path out;

    @Test
    void itMarksTheFailureAndTheLastMomentToBrakeAndDrawsLightsAndTheGhost() throws Exception {
        JsonNode seen = OutsideTools.browse(replay(), COLOUR_AT + """
                const seen = {opens: await clock(), marks: await page.locator('#marks span').allTextContents()};
                // At 6 s the ego is at 120 m, the ghost at 110 m, the front at the last moment to brake at 133.9 m, and the light at 170 m.
                seen.colours = [await colourAt(-9, 0), await colourAt(13.9, -1.4), await colourAt(43.9, -1.4), await colourAt(50, 1)];
                await page.locator('#time').fill('100');
                seen.colours.push(await colourAt(-14, 1.2));
                await page.locator('#pins button').first().click();
                seen.pinned = await clock();
                seen.speeds = await page.locator('#plots figure').first().locator('output').allTextContents();
                await page.locator('#scene').click();
                await page.keyboard.press('ArrowLeft');
                await page.waitForURL(/#t=6.45$/);
                seen.link = await page.locator('#moment').getAttribute('href');
                await page.reload();
                seen.reloaded = await clock();
                await page.goto(page.url().replace(/#.*/, '#t=99'));
                await page.locator('#clock', {hasText: '10.00 s'}).waitFor();
                await page.setViewportSize({width: 375, height: 700});
                seen.width = await page.evaluate(() => document.documentElement.scrollWidth);
                return seen;
                """);

        assertThat(seen.get("opens").asText()).isEqualTo("6.00 s");
        assertThat(texts(seen, "marks")).containsExactly("The last moment to brake for " + NAME, "collision: " + NAME);
        // The ghost's tint over the road, the two marks, the red light's line, and the line of one that is green by
        // then.
        assertThat(String.join(" ", texts(seen, "colours"))).matches("c.a.c. 9a6200 c0392b e8362a 22b35c");
        assertThat(seen.get("pinned").asText()).isEqualTo("6.50 s");
        assertThat(texts(seen, "speeds")).containsExactly("20.00 m/s", "10.00 m/s");
        assertThat(seen.get("link").asText()).isEqualTo("#t=6.45");
        assertThat(seen.get("reloaded").asText()).isEqualTo("6.45 s");
        assertThat(seen.get("width").asInt()).isEqualTo(375);
    }

    @Test
    void aStepWhileTheAddressChangesIsKept() throws Exception {
        JsonNode clock = OutsideTools.browse(replay(), """
                return await page.evaluate(() => new Promise((resolve) => {
                  const forward = document.getElementById('forward');
                  const hear = window.onhashchange;
                  window.onhashchange = (event) => {
                    forward.click();
                    hear(event);
                    resolve(document.getElementById('clock').textContent);
                  };
                  forward.click();
                }));
                """);

        assertThat(clock.asText()).isEqualTo("6.10 s");
    }

    /** The browser lays a page out before it tells the script of a new size. */
    @Test
    void thePinsFollowTheWidthWithoutTheScriptAndCoverNoOther() throws Exception {
        JsonNode seen = OutsideTools.browse(replay(0, 0.05, 7.95), """
                await page.evaluate(() => { window.onresize = null; });
                await page.setViewportSize({width: 375, height: 700});
                return await page.evaluate(() => ({
                  width: document.documentElement.scrollWidth,
                  room: document.getElementById('timeline').clientWidth - 20,
                  lefts: [...document.querySelectorAll('#pins .failure')].map((pin) => pin.offsetLeft),
                }));
                """);

        assertThat(seen.get("width").asInt()).isEqualTo(375);
        long crash = Math.round(0.8 * seen.get("room").asInt());
        assertThat(texts(seen, "lefts")).map(Long::parseLong).containsExactly(0L, 21L, crash - 21, crash);
    }

    /** The ego crashes at 8 s. The reference driver slows to 10 m/s at 5 s, and drives on until 10 s. */
    private Path replay(double... otherFailures) {
        CaseResult plain = SyntheticDrives.result(SyntheticDrives.info(NAME, Map.of(NAME, NAME)), Verdict.FAILED, 1);
        List<Check> failures = new ArrayList<>();
        failures.add(new Check("collision", false, NAME, List.of("Ego", NAME), 8, 1, 0, -1, ""));
        for (double time : otherFailures) {
            failures.add(new Check("rule at " + time, false, NAME, List.of("Ego"), time, 1, 0, -1, ""));
        }
        Collision hit = new Collision(
                NAME,
                8,
                5,
                false,
                Collision.Responsibility.EGO,
                Collision.Preventability.PREVENTABLE,
                Double.NaN,
                NAME,
                6.5);
        CaseResult result = new CaseResult(
                plain.info(),
                plain.verdict(),
                null,
                NAME,
                NAME,
                failures,
                plain.metrics(),
                List.of(hit),
                Map.of(),
                List.of(NAME),
                plain.notes(),
                plain.settings(),
                plain.inputs(),
                1);
        Map<Integer, RouteSignal> signals = Map.of(
                0, signal("first", RouteSignal.Indication.RED, 86),
                1, signal(NAME, RouteSignal.Indication.RED, 170),
                2, signal("stop", RouteSignal.Indication.STOP, 100),
                3, signal("yield", RouteSignal.Indication.YIELD, 145),
                4, signal("priority", RouteSignal.Indication.PRIORITY, 146),
                5, new RouteSignal("limit", RouteSignal.Indication.SPEED_LIMIT, 80 / 3.6, Pose.of(152, 0, 0)),
                60, signal("first", RouteSignal.Indication.GREEN, 86));
        Reporter reporter = new ResultFolderProvider().open(SyntheticDrives.run(out, 1, Map.of()));
        try (Reporter.TickListener listener = reporter.caseStarted(SyntheticDrives.start(result.info(), NAME))) {
            IntStream.rangeClosed(0, 160)
                    .forEach(i -> listener.tick(SyntheticDrives.controlled(
                            SyntheticDrives.tick(i, NAME),
                            null,
                            Stream.ofNullable(signals.get(i)).toArray(RouteSignal[]::new))));
            listener.reference(new ReferenceDrive(IntStream.rangeClosed(0, 200)
                    .mapToDouble(i -> i * SyntheticDrives.STEP)
                    .mapToObj(time -> new ReferenceDrive.ReferenceState(
                            time,
                            ActorState.moving(
                                    SyntheticDrives.EGO,
                                    Pose.of(Math.min(20 * time, 50 + 10 * time), 0, 0),
                                    time < 5 ? 20 : 10)))
                    .toList()));
        }
        reporter.caseFinished(result);
        reporter.runFinished();
        return out.resolve(ReplayPage.path(result.info()));
    }

    private static RouteSignal signal(String id, RouteSignal.Indication indication, double x) {
        return new RouteSignal(id, indication, Double.NaN, Pose.of(x, 0, 0));
    }
}
