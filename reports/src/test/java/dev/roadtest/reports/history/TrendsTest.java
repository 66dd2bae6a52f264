package dev.roadtest.reports.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roadtest.reports.ResultBuilder;
import dev.roadtest.reports.SyntheticRun;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrendsTest {
    @TempDir
    Path folder;

    private int builds;

    private Path file() {
        return folder.resolve("history");
    }

    private Path out() {
        return folder.resolve("out");
    }

    /** Each build's summary differs, as real ones do by their wall times. */
    private String build(String revision, ResultBuilder... cases) {
        cases[0].with(Metric.DURATION, ++builds);
        return new SyntheticRun(folder, cases)
                .set("history", file())
                .set("history.revision", revision)
                .into(out())
                .get(0)
                .message();
    }

    private static ResultBuilder one(char verdict) {
        return verdict == 'F' ? ResultBuilder.of("a.xosc").colliding(3) : ResultBuilder.of("a.xosc");
    }

    @ParameterizedTest
    @CsvSource({
        "PPF, '1 failing (1 new), 0 fixed, 0 flaky'",
        "PFF, '1 failing (0 new), 0 fixed, 0 flaky'",
        "PFFP, '0 failing, 1 fixed, 0 flaky'",
        "PFPF, '1 failing (1 new), 0 fixed, 1 flaky'"
    })
    void aBreakAndItsFixAreNotFlakyButAThirdChangeIs(String verdicts, String words) {
        String last = "";
        for (int i = 0; i < verdicts.length(); i++) {
            last = build("", one(verdicts.charAt(i)));
        }
        assertThat(last).contains("added build #" + verdicts.length(), words);
    }

    @Test
    void oneRevisionWithTwoVerdictsIsFlakyUnlessItsInputsDiffered() {
        build("abc", one('P'));
        assertThat(build("abc", one('F').road("narrower"))).contains("0 flaky");
        assertThat(build("def", one('F'))).contains("0 flaky");
        assertThat(build("abc", one('F'))).contains("1 flaky", "a.xosc: #1 and #4 built the same revision");
    }

    @Test
    void figuresAreOfJudgedCasesOnly() {
        build(
                "",
                ResultBuilder.of("a.xosc[1]")
                        .with(Metric.SCORE, 1)
                        .with(Metric.MIN_GAP, 3)
                        .rule("calm", 2),
                ResultBuilder.of("a.xosc[2]")
                        .with(Metric.SCORE, 0.5)
                        .with(Metric.MAX_JERK, 9)
                        .rule("calm", -1),
                ResultBuilder.of("b.xosc")
                        .with(Metric.SCORE, 0)
                        .with(Metric.MIN_GAP, 0.1)
                        .skipped());

        BuildRecord build = HistoryFormat.read(file()).latest();
        assertThat(build.files().get("a.xosc").figures())
                .isEqualTo(Map.of("score", 0.75, "minGap", 2.0, "minTtc", 4.0, "maxJerk", 9.0, "rules.calm", -1.0));
        assertThat(build.mean()).containsEntry("minGap", 2.5).containsEntry("maxJerk", 6.0);
        assertThat(build.verdicts()).isEqualTo(Map.of("passed", 1, "failed", 1, "skipped", 1));
        assertThat(out().resolve("history.json")).hasSameTextualContentAs(file());
    }

    @Test
    void oldBuildsAndTheirCasesAreDropped() {
        build("", ResultBuilder.of("gone.xosc"));
        BuildHistory history = HistoryFormat.read(file());
        build("", one('F'));
        RunSummary run = RunSummary.read(out());
        for (int i = 0; i < BuildHistory.KEPT_BUILDS; i++) {
            history = history.with(run, "", Instant.EPOCH, "run " + i);
        }

        assertThat(history.builds())
                .hasSize(30)
                .first()
                .extracting(BuildRecord::number)
                .isEqualTo(2);
        assertThat(history.cases().values()).containsExactly("F".repeat(30));
    }

    @Test
    void theSameRunIsAddedOnceAndAPartOfARunNever() throws IOException {
        build("", one('P'));
        String before = Files.readString(file());
        try (ResultFolder results = ResultFolder.open(out())) {
            assertThat(Trends.record(file(), RunSummary.read(out()), "", results))
                    .contains("already there as build #1");
        }
        assertThat(new SyntheticRun(folder, one('P'), ResultBuilder.of("b.xosc"))
                        .shard(1, 2)
                        .set("history", file())
                        .into(out()))
                .singleElement()
                .extracting(Check::message)
                .asString()
                .contains("not added");
        assertThat(file()).hasContent(before);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "roadtest-history | notes | not a history",
                "\"format\":1 | \"format\":2 | upgrade Roadtest",
                "\"P\" | \"PP\" | damaged",
                "\"files\" | \"x\" | :2:",
                "\"minGap\":2.0 | \"minGap\":null | damaged"
            })
    void aFileThatCannotBeReadStopsTheRunAndIsLeftAlone(String from, String to, String message) throws IOException {
        build("", one('P'));
        String edited = Files.readString(file()).replace(from, to);
        Files.writeString(file(), edited);

        assertThatThrownBy(() -> build("", one('P')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
        assertThat(file()).hasContent(edited);
    }

    /** Never regenerate this sample; add one for a new version. */
    @Test
    void format1OpensAndTakesARunOfFormat1() {
        BuildHistory history = HistoryFormat.read(Path.of("src/test/resources/format-1/history.json"))
                .with(RunSummary.read(Path.of("src/test/resources/format-1")), "", Instant.EPOCH, "x");

        assertThat(history.verdicts("lead-brakes.xosc"))
                .containsExactly(Optional.of(Verdict.PASSED), Optional.of(Verdict.FAILED), Optional.empty());
        assertThat(history.builds().get(1).figure("lead-brakes.xosc", "minGap")).isZero();
        assertThat(history.latest().count(Verdict.FAILED)).isEqualTo(1);
    }
}
