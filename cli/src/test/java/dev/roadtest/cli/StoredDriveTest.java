package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.ActorState;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.RouteSignal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run stores for its replays and for running a case again. */
class StoredDriveTest {
    private static final Path SUITES = Path.of("../scenarios/suites");

    @TempDir
    Path folder;

    @Test
    void theRerunLineNamesOneFileAndGivesTheSameCase() {
        Path file = SUITES.resolve("abrupt-stop/lead-stops-dead-variation.xosc");
        Path other = SUITES.resolve("cut-in/close-cut-in.xosc");
        CaseResult first = run("all", other, file, "--planner", "none", "--sample", 1, "--param", "Gap=9")
                .get(0)
                .result();
        List<String> words = List.of(first.info().rerun().replace("'", "").split(" ", -1));

        List<StoredCase> again = run("again", words.subList(2, words.size()).toArray());

        assertThat(words).contains(file.toString()).doesNotContain(other.toString(), "--param");
        assertThat(first.info().id()).startsWith("abrupt-stop/");
        assertThat(again).singleElement().satisfies(stored -> {
            assertThat(stored.result().info()).isEqualTo(first.info());
            assertThat(stored.result().metrics()).isEqualTo(first.metrics());
        });
    }

    @Test
    void aCollisionKeepsTheDriveThatTheReferenceDriverMakesWhenItIsRunItself() {
        Path file = SUITES.resolve("cut-in/close-cut-in.xosc");
        Trace tested = trace("none", file, "--planner", "none", "--set", "criteria.collision=preventable");
        Trace reference = trace("reference", file, "--planner", "r157-driver", "--set", "planner.period=0.05");

        assertThat(reference.reference().states()).isEmpty();
        assertThat(tested.reference().states())
                .hasSizeGreaterThan(2 * tested.frames().size());
        assertThat(tested.reference().states())
                .allSatisfy(at -> assertThat(reference
                                .frames()
                                .get(reference.indexAt(at.time()))
                                .everyone())
                        .extracting(ActorState::name, ActorState::pose, ActorState::speed)
                        .contains(tuple(
                                at.state().name(), at.state().pose(), at.state().speed())));
    }

    @Test
    void aLightIsStoredWhenItComesWithinReachAndWhenItChanges() {
        Trace trace = trace("out", "src/test/resources/red-light.xosc", "--planner", "r157-driver");
        List<Trace.TraceFrame> changes = trace.frames().stream()
                .filter(frame -> !frame.routeSignals().isEmpty())
                .toList();

        assertThat(changes)
                .flatExtracting(Trace.TraceFrame::routeSignals)
                .extracting(
                        RouteSignal::id,
                        RouteSignal::indication,
                        signal -> Math.round(signal.place().x()))
                .containsExactly(
                        tuple("7", RouteSignal.Indication.RED, 110L), tuple("7", RouteSignal.Indication.GREEN, 110L));
        assertThat(changes.get(1).time()).isCloseTo(25, within(0.11));
    }

    private Trace trace(String out, Object... arguments) {
        return Trace.read(
                folder.resolve(out).resolve(run(out, arguments).get(0).trace().path()));
    }

    private List<StoredCase> run(String out, Object... arguments) {
        Invocation run =
                Invocation.of(Stream.concat(Stream.of("run", "--out", folder.resolve(out)), Stream.of(arguments))
                        .toArray());
        assertThat(run.code()).as(run.err()).isLessThan(2);
        return RunSummary.read(folder.resolve(out)).cases();
    }
}
