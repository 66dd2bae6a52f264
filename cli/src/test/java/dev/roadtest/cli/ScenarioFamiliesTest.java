package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.api.Pose;
import dev.roadtest.engine.reference.YieldingDriver;
import dev.roadtest.engine.run.SuiteRun;
import dev.roadtest.engine.settings.SettingAssignment;
import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.engine.suite.Suite;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Verdict;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our junction cases and hard cases fail the drivers that they should, and can be solved. */
class ScenarioFamiliesTest {
    private static final Path JUNCTIONS = Path.of("../scenarios/suites/junction");
    private static final Path HARD = Path.of("../scenarios/hard");

    @TempDir
    Path folder;

    @Test
    void aCarefulDriverWhoSeesTwentyMetresToEachSidePassesEveryJunction() {
        assertThat(run(JUNCTIONS, "planner=narrow-sight"))
                .hasSizeGreaterThanOrEqualTo(12)
                .allSatisfy(result -> assertThat(result.verdict())
                        .as(result.info().id() + ": " + result.message())
                        .isEqualTo(Verdict.PASSED));
    }

    @ParameterizedTest
    @CsvSource({"none, collision:|signals:", "flaw-parks, goal:", "flaw-crawls, goal:"})
    void everyJunctionFails(String planner, String cause) {
        assertThat(run(JUNCTIONS, "planner=" + planner)).allSatisfy(result -> {
            assertThat(result.verdict()).as(result.info().id()).isEqualTo(Verdict.FAILED);
            assertThat(result.message()).as(result.info().id()).containsPattern(cause);
        });
    }

    @Test
    void anEgoThatKeepsItsSpeedCollidesInTheHazardsAlone() {
        assertThat(run(HARD, "planner=none", "sample=8"))
                .allSatisfy(result -> assertThat(collided(result))
                        .as(result.info().id())
                        .isEqualTo(!"0".equals(result.info().parameters().get("Hazard"))));
    }

    @Test
    void occlusionCausesCollisionsThatALowerSpeedAvoids() {
        String[] hidden = {"planner=yielding-driver", "sample=8", "cases=*emerging*"};
        long atSpeed = collisions(hidden, "sensor.occlusion=true");
        assertThat(atSpeed).isGreaterThanOrEqualTo(6);
        assertThat(collisions(hidden, "sensor.occlusion=false")).isLessThan(atSpeed);
        assertThat(collisions(hidden, "ego.speed=5")).isLessThan(atSpeed / 3);
    }

    private long collisions(String[] settings, String another) {
        return run(HARD, Stream.concat(Stream.of(settings), Stream.of(another)).toArray(String[]::new)).stream()
                .filter(ScenarioFamiliesTest::collided)
                .count();
    }

    private static boolean collided(CaseResult result) {
        assertThat(result.fault()).as(result.message()).isNull();
        return !result.collisions().isEmpty();
    }

    private List<CaseResult> run(Path scenarios, String... settings) {
        Plugins installed = Plugins.load().withPlanner("narrow-sight", ScenarioFamiliesTest::narrowSight);
        Suite suite = new Suite(
                new Plugins(installed.planners(), installed.simulators(), List.of(), List.of()),
                List.of(scenarios),
                Stream.of(settings)
                        .map(setting -> setting.split("=", 2))
                        .map(parts -> new SettingAssignment(parts[0], parts[1], null))
                        .toList(),
                Map.of());
        try (SuiteRun run = new SuiteRun(suite, suite.cases(), folder)) {
            return suite.cases().stream().map(run::take).toList();
        }
    }

    /** The yielding driver, told only of actors whose middle lies in the camera's grid. */
    private static Planner narrowSight(PlannerContext context) {
        Planner driver = new YieldingDriver.YieldingDriverProvider().create(context);
        return seen -> driver.plan((Observation) Proxy.newProxyInstance(
                Observation.class.getClassLoader(),
                new Class<?>[] {Observation.class},
                (proxy, method, arguments) -> method.getName().equals("objects")
                        ? seen.objects().stream()
                                .filter(other -> inGrid(seen.ego().pose(), other))
                                .toList()
                        : method.invoke(seen, arguments)));
    }

    private static boolean inGrid(Pose ego, ActorState other) {
        double dx = other.centerX() - ego.x();
        double dy = other.centerY() - ego.y();
        double ahead = dx * Math.cos(ego.heading()) + dy * Math.sin(ego.heading());
        return ahead > -32 && ahead < 96 && Math.abs(dy * Math.cos(ego.heading()) - dx * Math.sin(ego.heading())) < 20;
    }
}
