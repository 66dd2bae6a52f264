package dev.roadtest.engine.recording;

import static dev.roadtest.engine.TestScenario.lane;
import static dev.roadtest.engine.TestScenario.laneChange;
import static dev.roadtest.engine.TestScenario.speed;
import static dev.roadtest.engine.TestScenario.teleport;
import static dev.roadtest.engine.TestScenario.time;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.engine.TestScenario;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Tick;
import dev.roadtest.spi.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EachEgoTest {
    private static final String EACH = "ego.each=true";

    @TempDir
    private Path folder;

    /** B cuts in before A, and then brakes. Late is there from 4 to 9 s, and Brief for a second. */
    private TestScenario recording() {
        return new TestScenario(folder)
                .car("A", -1, 10, 15)
                .car("B", -2, 45, 15)
                .car("Parked", -3, 900, 0)
                .car("Late")
                .car("Brief")
                .when(time(1), "B", laneChange(-1, 3))
                .when(time(6), "B", speed(11, "dynamicsShape=linear dynamicsDimension=rate value=4"))
                .when(time(4), "Late", track(4, 9, 300))
                .when(time(9), "", delete("Late"))
                .when(time(2), "Brief", track(2, 3, 500))
                .when(time(3), "", delete("Brief"));
    }

    @Test
    void eachVehicleThatDrivesLongEnoughIsACaseWithItsTags() {
        Map<String, Set<String>> tags = new LinkedHashMap<>();
        TestScenario.suite(recording().write(), EACH)
                .cases()
                .forEach(found -> tags.put(found.info().id(), found.info().tags()));

        assertThat(tags)
                .isEqualTo(Map.of(
                        "a.xosc[ego=A]",
                        Set.of("cut-in", "hard-braking-ahead"),
                        "a.xosc[ego=B]",
                        Set.of("lane-change"),
                        "a.xosc[ego=Late]",
                        Set.of()));
    }

    @Test
    void theErrorForAFileWithNoEgoNamesTheSetting() {
        assertThat(recording().run().message()).contains("ego.each=true");
    }

    @Test
    void thePlannerDrivesFromWhenTheVehicleAppearsForAsLongAsItWasThere() {
        List<Tick> ticks = new ArrayList<>();
        CaseResult result = recording().run(ticks::add, EACH, "ego=Late", "planner=r157-driver");

        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.PASSED);
        assertThat(ticks.get(0).time()).isEqualTo(4);
        assertThat(ticks.get(0).ego().speed()).isCloseTo(10, within(1e-6));
        assertThat(ticks).allMatch(tick -> tick.control() != null);
        assertThat(result.metrics().get(Metric.DURATION)).isCloseTo(4.95, within(1e-6));
        assertThat(result.metrics().get(Metric.SCORE)).isCloseTo(1, within(0.01));
    }

    @Test
    void progressIsAgainstTheRecordedDriver() {
        assertThat(recording().run(EACH, "ego=Late").metrics().get(Metric.SCORE_PROGRESS))
                .isCloseTo(1, within(1e-6));
        CaseResult parked = recording().run(EACH, "ego=Late", "planner=flaw-parks");

        assertThat(parked.verdict()).isEqualTo(Verdict.FAILED);
        assertThat(parked.metrics().get(Metric.SCORE_PROGRESS))
                .isCloseTo(parked.metrics().get(Metric.DISTANCE) / 49.5, within(0.01));
    }

    @Test
    void aDriveThatStartsInContactIsSkipped() {
        assertThat(new TestScenario(folder)
                        .car("A", -1, 10, 10)
                        .car("B", -1, 13, 10)
                        .run(EACH)
                        .verdict())
                .isEqualTo(Verdict.SKIPPED);
    }

    @Test
    void theEndOfARecordingsMapIsNoEndOfTheRoad() throws IOException {
        Files.writeString(
                folder.resolve("r.xodr"),
                Files.readString(Path.of("../scenarios/roads/straight.xodr"))
                        .replaceAll("length=\"[\\d.]+\"", "length=\"351\""));
        CaseResult result = new TestScenario(folder)
                .on("r.xodr")
                .car("Late")
                .when(time(0), "Late", track(0, 5, 300))
                .when(time(5), "", delete("Late"))
                .run(EACH, "planner=r157-driver");

        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.PASSED);
        assertThat(result.metrics().get(Metric.SCORE)).isCloseTo(1, within(0.01));
    }

    @Test
    void groundBesideTheMapIsRoadWhereTheRecordedDriverUsedIt() {
        String swerve = track(0, 5, 300)
                .replace(
                        "; Vertex time=5",
                        "; Vertex time=2.5 / Position / LanePosition roadId=0 laneId=-3 s=325 offset=-2; Vertex time=5");
        TestScenario script = new TestScenario(folder)
                .car("Late", -3, 300, 10)
                .when(time(0), "Late", swerve)
                .when(time(5), "", delete("Late"));

        assertThat(script.run(EACH).metrics().get(Metric.SCORE_DRIVABLE_AREA)).isOne();
        assertThat(script.run("ego=Late").metrics().get(Metric.SCORE_DRIVABLE_AREA))
                .isZero();
        assertThat(script.run(EACH, "planner=stubborn", "stubborn.does=swerve")
                        .metrics()
                        .get(Metric.SCORE_DRIVABLE_AREA))
                .isZero();
    }

    @Test
    void anEntityThatWasNotRecordedIsLeftOut() {
        TestScenario script = new TestScenario(folder)
                .car("A", -1, 10, 10)
                .entity("ScenarioObject name=Ego / "
                        + TestScenario.CAR.replace("Axles", "Properties / Property name=recorded value=false; Axles"))
                .init("Ego", teleport(lane("0", -1, 40)), speed(2));

        assertThat(TestScenario.suite(script.write(), EACH).cases()).hasSize(1);
        assertThat(script.run(EACH).collisions()).isEmpty();
    }

    /** At 10 m/s in the third lane. */
    private static String track(double from, double to, double s) {
        return "RoutingAction / FollowTrajectoryAction { TrajectoryRef / Trajectory name=t closed=false / Shape / Polyline { Vertex time="
                + from + " / Position / " + lane("0", -3, s) + "; Vertex time=" + to + " / Position / "
                + lane("0", -3, s + 10 * (to - from))
                + " }; TimeReference / Timing domainAbsoluteRelative=absolute scale=1 offset=0; TrajectoryFollowingMode followingMode=position }";
    }

    private static String delete(String name) {
        return "GlobalAction / EntityAction entityRef=" + name + " / DeleteEntityAction";
    }
}
