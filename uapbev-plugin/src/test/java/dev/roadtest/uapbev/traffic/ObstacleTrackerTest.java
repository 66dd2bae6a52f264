package dev.roadtest.uapbev.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.spi.Snapshot;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObstacleTrackerTest {
    private static final Route ROUTE = RoadNetwork.empty().route(Pose.of(0, 0, 0), 500);
    private static final ActorState EGO = ActorState.moving(
            new Actor("ego", "car", Actor.Category.CAR, new Box(1.5, 0, 0.7, 5, 2, 1.4)), Pose.of(0, 0, 0), 10);

    @Test
    void aCarThatLeavesTheGridIsNotTakenForOncomingTraffic() {
        ObstacleTracker tracker = new ObstacleTracker();
        List<Obstacle> seen = List.of();
        for (int tick = 0; tick <= 40; tick++) {
            double time = tick / 10.0;
            List<Occupancy> frames = IntStream.range(0, 5)
                    .mapToObj(frame -> convoy(time, frame / 2.0))
                    .toList();
            seen = tracker.update(
                    frames, new Snapshot(time, EGO, ROUTE, new Route.Frenet(0, 0), 10, List.of(), List.of()));

            assertThat(seen)
                    .as("at %s s", time)
                    .allSatisfy(car -> assertThat(car.speed()).isGreaterThan(-8));
        }
        assertThat(seen).isNotEmpty();
    }

    @Test
    void norIsOneThatIsFirstSeenAsItLeaves() {
        List<Occupancy> frames = IntStream.range(0, 5)
                .mapToObj(frame -> convoy(3.7, frame / 2.0))
                .toList();

        assertThat(new ObstacleTracker()
                        .update(frames, new Snapshot(0, EGO, ROUTE, new Route.Frenet(0, 0), 10, List.of(), List.of())))
                .hasSize(5)
                .allSatisfy(car -> assertThat(car.speed()).isPositive());
    }

    /** Cars 20 m apart at 10 m/s, which are not seen beyond 100 m. */
    private static Occupancy convoy(double time, double lookAhead) {
        BitSet cells = new BitSet();
        for (int car = -3; car <= 3; car++) {
            int rear = (int) Math.round(2 * (20 * car + 10 * (time + lookAhead)));
            for (int row = 4; row < 8 && rear >= 0 && rear < 200; row++) {
                cells.set(row * 300 + rear, row * 300 + rear + 10);
            }
        }
        return new Occupancy(Pose.of(0, 0, 0), 0.5, 300, 12, lookAhead, cells);
    }
}
