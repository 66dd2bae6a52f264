package dev.roadtest.reports.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roadtest.reports.Made;
import dev.roadtest.reports.MadeRun;
import dev.roadtest.reports.store.Summary;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafetyCaseTest {
    @TempDir
    Path suite;

    @TempDir
    Path out;

    /** One claim about the cases in x/, and one that those in y/ pass. */
    private void claim(String accept) throws IOException {
        Files.writeString(suite.resolve("claims.yaml"), """
                format: 1
                hazards:
                  - text: A crash
                    claims:
                      - {id: x, text: About x, tags: [x], accept: {ACCEPT}}
                      - {id: y, text: About y, tags: [y]}
                """.replace("ACCEPT", accept));
    }

    private MadeRun run(Made... cases) {
        return new MadeRun(
                suite,
                Stream.concat(Stream.of(cases), Stream.of(Made.of("y/a"))).toList());
    }

    private String ruling() {
        return SafetyCase.assess(Summary.read(out), Optional.empty())
                .check()
                .message()
                .replaceAll(" +", " ");
    }

    private String ruling(String accept, Made... cases) throws IOException {
        claim(accept);
        run(cases).into(out);
        return ruling();
    }

    private static Made[] draws(int count, int failures, String suffix) {
        return IntStream.range(0, count)
                .mapToObj(i -> Made.of("x/a" + suffix.replace("N", "" + i))
                        .random()
                        .with(Metric.MIN_GAP, i < failures ? 0.1 : 2))
                .toArray(Made[]::new);
    }

    @Test
    void oneChangedByteOrADeletedTraceWithdrawsItsClaimAlone() throws IOException {
        assertThat(ruling("", Made.of("x/a"), Made.of("x/b"))).startsWith("Safety case: supported");
        Path trace = out.resolve(Summary.read(out).cases().get(1).trace().path());
        byte[] bytes = Files.readAllBytes(trace);

        for (int at : List.of(0, bytes.length / 2, bytes.length - 1)) {
            bytes[at] ^= 1;
            Files.write(trace, bytes);
            bytes[at] ^= 1;
            assertThat(ruling())
                    .contains(
                            "case: lacking evidence",
                            "lacking evidence x: 1 of 2",
                            "the trace is altered: x/b",
                            "supported y");
        }
        Files.write(trace, bytes);
        assertThat(ruling()).startsWith("Safety case: supported");
        Files.delete(trace);
        assertThat(ruling()).contains("lacking evidence x", "the trace is missing: x/b", "supported y");
    }

    @Test
    void aFailureRefutesEvenWithoutItsTrace() throws IOException {
        assertThat(ruling("", Made.of("x/a").colliding(2))).contains("case: refuted", "refuted x", "supported y");
        Files.delete(out.resolve(Summary.read(out).cases().get(0).trace().path()));

        assertThat(ruling()).contains("refuted x");
    }

    @Test
    void anEditedSummarySupportsNothing() throws IOException {
        assertThat(ruling("at-least: {minGap: 3}", Made.of("x/a"))).contains("refuted x");
        Path summary = out.resolve(Summary.FILE);
        Files.writeString(summary, Files.readString(summary).replace("\"minGap\":2", "\"minGap\":4"));

        assertThat(ruling()).contains("the summary was altered").doesNotContain("supported");
        Files.delete(out.resolve("summary.sha256"));
        assertThat(ruling()).contains("hash is missing").doesNotContain("supported");
    }

    @Test
    void aRunThatLacksCasesOrTracesSupportsNothing() throws IOException {
        claim("");
        for (MadeRun run : List.of(
                run(Made.of("x/a")).dyingAfter(1),
                run(Made.of("x/a")).set("cases", "*a"),
                run(Made.of("x/a")).shard(1, 2),
                run(Made.of("x/a")).set("reports.traces", "failures"))) {
            run.into(out);
            assertThat(ruling()).contains("lacking evidence x").doesNotContain("supported");
        }
    }

    @Test
    void whatWasNotShownIsLacking() throws IOException {
        Map<String, String> rulings = Map.of(
                "no case has the tags x", ruling(""),
                "ended in an error", ruling("", Made.of("x/a"), Made.of("x/b").broken(CaseResult.Fault.PLANNER)),
                "collision was not applied", ruling("", Made.of("x/a").without("collision")),
                "min-ttc was not applied", ruling("criteria: min-ttc", Made.of("x/a")),
                "failed on another criterion",
                        ruling("criteria: collision", Made.of("x/a").failing("goal")),
                "covers 1 of the 2 cases", ruling("min-cases: 2", Made.of("x/a#1"), Made.of("x/a#2")),
                "max deceleration was not measured", ruling("at-most: {maxDeceleration: 5}", Made.of("x/a")),
                "simulator was embedded, not carla", ruling("settings: {simulator: carla}", Made.of("x/a")));

        rulings.forEach((cause, ruling) -> assertThat(ruling).contains("lacking evidence x", cause));
    }

    @Test
    void targetsBindBeyondTheVerdict() throws IOException {
        assertThat(ruling("at-most: {collisions: 0}", Made.of("x/a").touching(1)))
                .contains("refuted x");
        assertThat(ruling("at-least: {minTtc: 5}", Made.of("x/a").with(Metric.MIN_TTC, Double.NaN)))
                .contains("supported x");
        assertThat(ruling("max-failures: 1", Made.of("x/a"), Made.of("x/b").failing("goal")))
                .contains("supported x: 1 of 2");
    }

    @Test
    void aRateIsBoundedOnlyByEnoughIndependentDraws() throws IOException {
        // 0.75^11 < 0.05 < 0.75^10
        String target = "failure-rate: 0.25, at-least: {minGap: 1}";

        assertThat(ruling(target, draws(11, 0, "[N]"))).contains("supported x", "at most 23.8 % with 95 % confidence");
        assertThat(ruling(target, draws(10, 0, "[N]"))).contains("lacking evidence x", "more draws are needed");
        assertThat(ruling(target, draws(11, 0, "[1]#N"))).contains("lacking evidence x", "0 of 1 random draw");
        assertThat(ruling(target, draws(5, 4, "[N]"))).contains("refuted x", "at least 34.3 %");
        assertThat(ruling(target, Made.of("x/a")))
                .contains("lacking evidence x", "no case is an independent random draw");
    }

    @Test
    void theSettingWritesThePageAndTheArgument() throws IOException {
        claim("");
        List<Check> checks =
                run(Made.of("x/a").colliding(2)).set("safety-case", true).into(out);

        assertThat(checks).singleElement().matches(check -> !check.passed());
        assertThat(out.resolve(SafetyCase.PAGE))
                .content()
                .contains(
                        "the reference driver hit at 9 m/s",
                        "none: not a random sample",
                        Summary.read(out).cases().get(0).trace().sha256());
        Yaml argument = Yaml.read(out.resolve("safety-case.gsn.yaml"));
        assertThat(argument.entries()).containsOnlyKeys("G1", "C1", "S1", "G1.1", "G-x", "CSn-x", "G-y", "Sn-y");
        assertThat(argument.get("G1.1").list("supportedBy"))
                .extracting(Yaml::text)
                .containsExactly("G-x", "G-y");
        assertThat(argument.textMap("G-x")).containsEntry("defeated", "true").doesNotContainKey("supportedBy");
        assertThat(argument.textMap("CSn-x")).containsEntry("challenges", "G-x");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "min-case: 2 | claims.yaml:5:52: error: unknown key min-case",
                "at-least: {gap: 1} | unknown key gap; the keys here are collisions, minGap",
                "failure-rate: 1 | above 0 and below 1",
                "min-cases: 0 | a whole number from 1 up"
            })
    void aBadTargetStopsTheRunBeforeItStarts(String accept, String message) throws IOException {
        claim(accept);

        assertThatThrownBy(() -> run().set("safety-case", true).into(out))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void claimsOfFormat1Open() {
        Path stored = Path.of("src/test/resources/format-1");

        assertThat(SafetyCase.assess(Summary.read(stored), Optional.of(stored.resolve("claims.yaml")))
                        .check()
                        .message())
                .containsSubsequence("refuted", "arrives", "lacking evidence", "rare");
    }
}
