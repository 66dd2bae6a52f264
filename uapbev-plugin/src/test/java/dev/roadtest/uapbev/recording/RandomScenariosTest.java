package dev.roadtest.uapbev.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Planner;
import dev.roadtest.engine.run.SuiteRun;
import dev.roadtest.engine.settings.SettingAssignment;
import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.engine.suite.Suite;
import dev.roadtest.spi.GroundTruthObserver;
import dev.roadtest.uapbev.calibration.Survey;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plays some random scenarios, and looks at what the engine made of them. */
class RandomScenariosTest {
    private record WatchedTick(ActorState ego, double routeOffset, List<ActorState> others) {}

    private static final List<List<WatchedTick>> DRIVES = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void play(@TempDir Path folder) {
        RandomScenarios.write(folder, "test", 0, 16);
        Plugins installed = Plugins.load().withPlanner("watcher", context -> watcher());
        Suite suite = new Suite(
                new Plugins(installed.planners(), installed.simulators(), List.of(), List.of()),
                List.of(folder),
                List.of(
                        new SettingAssignment("planner", "watcher", null),
                        new SettingAssignment("criteria.collision", "off", null)),
                Map.of());
        try (SuiteRun run = new SuiteRun(suite, suite.cases(), folder)) {
            suite.cases().forEach(found -> assertThat(run.take(found).fault()).isNull());
        }
    }

    @Test
    void theEgoTurnsBothWaysAndItsRouteFollows() {
        assertThat(DRIVES).hasSize(16).allSatisfy(drive -> assertThat(drive).hasSizeGreaterThanOrEqualTo(100));
        List<List<WatchedTick>> turning =
                DRIVES.stream().filter(drive -> Math.abs(turn(drive)) > 1.1).toList();
        assertThat(turning).anyMatch(drive -> turn(drive) > 0).anyMatch(drive -> turn(drive) < 0);
        assertThat(turning.stream().flatMap(List::stream)).allMatch(now -> Math.abs(now.routeOffset()) < 1);
    }

    @Test
    void everyKindCrossesNearTheEgo() {
        assertThat(DRIVES.stream()
                        .flatMap(List::stream)
                        .flatMap(now -> now.others().stream()
                                .filter(other ->
                                        other.speed() > 0.5 && Math.abs(Math.cos(angle(now.ego(), other))) < 0.3))
                        .map(other -> other.actor().category().name()))
                .contains("CAR", "TRUCK", "BICYCLE", "PEDESTRIAN");
    }

    @Test
    void nobodyRunsIntoTheEgo() {
        for (List<WatchedTick> drive : DRIVES) {
            for (WatchedTick now : drive) {
                Box box = now.ego().actor().box();
                assertThat(now.others())
                        .noneMatch(other -> seenFrom(now.ego(), other).intersects(footprint(box)));
            }
        }
    }

    private static java.awt.Shape seenFrom(ActorState ego, ActorState other) {
        AffineTransform placement =
                AffineTransform.getRotateInstance(-ego.pose().heading());
        placement.translate(other.centerX() - ego.centerX(), other.centerY() - ego.centerY());
        placement.rotate(other.pose().heading());
        return new Path2D.Double(footprint(other.actor().box()), placement);
    }

    private static Rectangle2D footprint(Box box) {
        return new Rectangle2D.Double(-box.length() / 2, -box.width() / 2, box.length(), box.width());
    }

    private static double turn(List<WatchedTick> drive) {
        return angle(drive.get(0).ego(), drive.get(drive.size() - 1).ego());
    }

    private static double angle(ActorState from, ActorState to) {
        return Math.IEEEremainder(to.pose().heading() - from.pose().heading(), 2 * Math.PI);
    }

    private static Planner watcher() {
        List<WatchedTick> drive = new ArrayList<>();
        return new Survey(
                new GroundTruthObserver() {
                    @Override
                    public double range() {
                        return 30;
                    }

                    @Override
                    public void observe(Observation seen, List<ActorState> truth) {
                        drive.add(new WatchedTick(seen.ego(), seen.position().offset(), truth));
                    }
                },
                () -> DRIVES.add(drive));
    }
}
