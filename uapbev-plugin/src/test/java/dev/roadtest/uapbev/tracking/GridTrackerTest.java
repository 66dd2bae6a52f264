package dev.roadtest.uapbev.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.support.ObservationSnapshot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GridTrackerTest {
    private static final Route ROUTE = RoadNetwork.empty().route(Pose.of(0, 0, 0), 500);
    private static final ActorState EGO = ActorState.moving(
            new Actor("ego", "car", Actor.Category.CAR, new Box(1.5, 0, 0.7, 5, 2, 1.4)), Pose.of(0, 0, 0), 10);

    @Test
    void aCarThatLeavesTheGridIsNotTakenForOncomingTraffic() {
        GridTracker tracker = new GridTracker();
        List<Track> seen = List.of();
        for (int tick = 0; tick <= 40; tick++) {
            double time = tick / 10.0;
            List<Occupancy> frames = IntStream.range(0, 5)
                    .mapToObj(frame -> convoy(time, frame / 2.0))
                    .toList();
            seen = tracker.update(
                    frames,
                    new ObservationSnapshot(time, EGO, ROUTE, new Route.Frenet(0, 0), 10, List.of(), List.of()));

            assertThat(seen)
                    .as("at %s s", time)
                    .allSatisfy(car -> assertThat(car.velocityX()).isGreaterThan(-8));
        }
        assertThat(seen).isNotEmpty();
    }

    @Test
    void norIsOneThatIsFirstSeenAsItLeaves() {
        List<Occupancy> frames = IntStream.range(0, 5)
                .mapToObj(frame -> convoy(3.7, frame / 2.0))
                .toList();

        assertThat(new GridTracker()
                        .update(
                                frames,
                                new ObservationSnapshot(
                                        0, EGO, ROUTE, new Route.Frenet(0, 0), 10, List.of(), List.of())))
                .hasSize(5)
                .allSatisfy(car -> assertThat(car.velocityX()).isPositive());
    }

    @Test
    void aCarThatHasJustStoppedIsNotBelievedToReverseUntilThatLasts() {
        GridTracker tracker = new GridTracker();
        List<Double> speeds = new ArrayList<>();
        for (int tick = 0; tick <= 50; tick++) {
            double time = tick / 10.0;
            double speed = time < 2 ? 5 : -2;
            double rear = 30 + 5 * Math.min(time, 2);
            List<Occupancy> frames = IntStream.range(0, 5)
                    .mapToObj(frame -> cars(frame / 2.0, rear + speed * frame / 2))
                    .toList();
            ObservationSnapshot now =
                    new ObservationSnapshot(time, EGO, ROUTE, new Route.Frenet(0, 0), 10, List.of(), List.of());
            speeds.add(tracker.update(frames, now).get(0).velocityX());
        }

        assertThat(speeds.subList(20, 38)).containsOnly(0.0);
        assertThat(speeds.get(50)).isCloseTo(-2, within(1e-6));
    }

    @Test
    void aCrossingCarHasItsHeadingAndVelocityInTheWorld() {
        Pose corner = Pose.of(100, 50, 0.5);
        List<Occupancy> frames = IntStream.range(0, 5)
                .mapToObj(frame -> {
                    BitSet cells = new BitSet();
                    // It is 4 m long, and drives along the grid's rows at 6 m/s.
                    for (int row = 10 + 15 * frame; row < 30 + 15 * frame; row++) {
                        cells.set(row * 200 + 100, row * 200 + 110);
                    }
                    return new Occupancy(corner, 0.2, 200, 200, frame / 2.0, cells);
                })
                .toList();

        Track car = new GridTracker()
                .update(
                        frames,
                        new ObservationSnapshot(0, EGO, ROUTE, new Route.Frenet(0, 0), 10, List.of(), List.of()))
                .get(0);

        assertThat(new double[] {
                    car.x(),
                    car.y(),
                    car.length(),
                    car.width(),
                    Math.cos(car.heading() - 0.5),
                    car.velocityX(),
                    car.velocityY(),
                    car.acceleration()
                })
                .containsExactly(
                        new double[] {
                            100 + 21 * Math.cos(0.5) - 4 * Math.sin(0.5),
                            50 + 21 * Math.sin(0.5) + 4 * Math.cos(0.5),
                            4,
                            2,
                            0,
                            -6 * Math.sin(0.5),
                            6 * Math.cos(0.5),
                            0
                        },
                        within(1e-6));
    }

    /** Cars 20 m apart at 10 m/s, which are not seen beyond 100 m. */
    private static Occupancy convoy(double time, double lookAhead) {
        return cars(
                lookAhead,
                IntStream.rangeClosed(-3, 3)
                        .mapToDouble(car -> 20 * car + 10 * (time + lookAhead))
                        .toArray());
    }

    private static Occupancy cars(double lookAhead, double... rears) {
        BitSet cells = new BitSet();
        for (double metres : rears) {
            int rear = (int) Math.round(2 * metres);
            for (int row = 4; row < 8 && rear >= 0 && rear < 200; row++) {
                cells.set(row * 300 + rear, row * 300 + rear + 10);
            }
        }
        return new Occupancy(Pose.of(0, 0, 0), 0.5, 300, 12, lookAhead, cells);
    }
}
