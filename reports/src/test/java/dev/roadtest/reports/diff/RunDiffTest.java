package dev.roadtest.reports.diff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.api.Actor;
import dev.roadtest.api.Control;
import dev.roadtest.reports.PageData;
import dev.roadtest.reports.ResultBuilder;
import dev.roadtest.reports.SyntheticDrives;
import dev.roadtest.reports.SyntheticRun;
import dev.roadtest.reports.picture.ReplayMark;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.reports.trace.TraceWriter;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.CaseStart;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Tick;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RunDiffTest {
    @TempDir
    Path folder;

    static Stream<Arguments> changes() {
        Supplier<ResultBuilder> plain = () -> ResultBuilder.of("a");
        return Stream.of(
                Arguments.of(plain.get(), plain.get().with(Metric.MEAN_PLANNING_TIME, 3), ChangeKind.SAME),
                Arguments.of(plain.get(), plain.get().with(Metric.MIN_GAP, 1.95), ChangeKind.DIFFERENT),
                Arguments.of(
                        plain.get(), plain.get().with(Metric.MIN_GAP, 1.8).with(Metric.MIN_TTC, 9), ChangeKind.WORSE),
                Arguments.of(plain.get(), plain.get().unfired("Swerve"), ChangeKind.WORSE),
                Arguments.of(plain.get(), plain.get().touching(1), ChangeKind.WORSE),
                Arguments.of(plain.get(), plain.get().with(Metric.MIN_GAP, 3), ChangeKind.BETTER),
                Arguments.of(plain.get(), plain.get().colliding(1), ChangeKind.NEW_FAILURE),
                Arguments.of(
                        plain.get().colliding("Cone", 1), plain.get().colliding("Worker", 1), ChangeKind.NEW_FAILURE),
                Arguments.of(plain.get().colliding(1), plain.get().colliding(1), ChangeKind.SAME),
                Arguments.of(plain.get().colliding(1), plain.get().colliding(4), ChangeKind.WORSE),
                Arguments.of(plain.get().colliding(1), plain.get(), ChangeKind.FIXED),
                Arguments.of(plain.get().colliding(1), plain.get().skipped(), ChangeKind.NOT_JUDGED),
                Arguments.of(
                        plain.get().skipped(), plain.get().broken(CaseResult.Fault.PLANNER), ChangeKind.NOT_JUDGED),
                Arguments.of(plain.get().broken(CaseResult.Fault.PLANNER), plain.get(), ChangeKind.FIXED));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aCaseIsSortedByHowItChanged(ResultBuilder before, ResultBuilder now, ChangeKind kind) {
        assertThat(diff(before, now).counts).isEqualTo(Map.of(kind, 1L));
    }

    @Test
    void runsWithOtherIdsAreSaidToBeUnrelated() {
        RunDiff diff = diff(ResultBuilder.of("a"), ResultBuilder.of("suite/a"));

        assertThat(diff.tally()).isEqualTo("vanished: 1, new case: 1");
        assertThat(diff.warnings()).singleElement().asString().contains("no case in common");
    }

    @Test
    void thePageNamesAChangedSettingAndAnAlteredTraceIsNotDrawn() throws IOException {
        RunDiff diff = diff(
                ResultBuilder.of("a"),
                ResultBuilder.of("a")
                        .colliding(2)
                        .setting("mine.caution", "0.5")
                        .road("other"));
        Files.writeString(
                folder.resolve("before")
                        .resolve(diff.before.summary().cases().get(0).trace().path()),
                "x",
                StandardOpenOption.APPEND);

        try (ResultFolder out = ResultFolder.open(folder.resolve("out"))) {
            RunDiff.DiffFiles files = diff.write(out, "", 5, List.of());

            assertThat(files.page())
                    .content()
                    .contains("the setting mine.caution", "1 → 0.5", "the file road.xodr", "lacks 1 trace");
            assertThat(PageData.of(out.root().resolve(files.links().apply("a").target()))
                            .has("ghost"))
                    .isFalse();
        }
    }

    @Test
    void theFirstDifferenceIsBlamedOnWhatDiffersFirst() {
        Trace before = trace(1, i -> SyntheticDrives.tick(i, "Target"));
        Divergence planner = new Divergence(
                before,
                trace(
                        1,
                        i -> SyntheticDrives.controlled(
                                SyntheticDrives.tick(i, "Target"),
                                i == 0 ? null : new Control(i < 50 ? -0.5 : -2, i < 20 ? 0.25 : 0.25001))));
        Divergence world = new Divergence(before, trace(1, i -> SyntheticDrives.tick(i, i < 30 ? "Target" : "Other")));

        assertThat(planner.first().orElseThrow())
                .extracting(ReplayMark::time, ReplayMark::text)
                .containsExactly(1.0, "The planner first acts differently: steering differs by 1.0e-05 rad");
        assertThat(planner.firstClear(1).orElseThrow())
                .extracting(ReplayMark::time, ReplayMark::text)
                .containsExactly(2.5, "The first large difference: acceleration -2 m/s² in place of -0.5 m/s²");
        assertThat(world.first().orElseThrow().time()).isEqualTo(1.5);
        assertThat(world.first().orElseThrow().text()).startsWith("Other moves differently");
        assertThat(new Divergence(before, trace(3, i -> SyntheticDrives.tick(i, "Target"))).first())
                .isEmpty();
    }

    /** Of every so many of the first hundred ticks. */
    private Trace trace(int every, IntFunction<Tick> ticks) {
        CaseStart usual = SyntheticDrives.start(SyntheticDrives.info("a.xosc", Map.of()), "Target");
        List<Actor> actors = List.of(usual.ego(), SyntheticDrives.car("Target"), SyntheticDrives.car("Other"));
        try (TraceWriter writer = new TraceWriter(
                folder.resolve("t"),
                new CaseStart(usual.info(), usual.ego(), actors, usual.road(), usual.step(), usual.channels()))) {
            IntStream.range(0, 100).filter(i -> i % every == 0).mapToObj(ticks).forEach(writer::tick);
        }
        return Trace.read(folder.resolve("t"));
    }

    private RunDiff diff(ResultBuilder before, ResultBuilder now) {
        new SyntheticRun(folder, before).into(folder.resolve("before"));
        new SyntheticRun(folder, now).into(folder.resolve("now"));
        return new RunDiff(
                RunSummary.read(folder.resolve("before")), RunSummary.read(folder.resolve("now")), id -> true);
    }
}
