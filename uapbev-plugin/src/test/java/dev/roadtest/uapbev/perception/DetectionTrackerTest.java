package dev.roadtest.uapbev.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.spi.SensorFaults;
import dev.roadtest.support.ObservationSnapshot;
import dev.roadtest.uapbev.calibration.ArcRoute;
import dev.roadtest.uapbev.tracking.Track;
import dev.roadtest.uapbev.tracking.TrackHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The noisy sensor watches one car from an ego that drives at 10 m/s along a bend. */
class DetectionTrackerTest {
    private static final ArcRoute BEND = new ArcRoute(0.01, 1000, 1, 0);
    private static final Actor CAR = new Actor("Car", "car", Actor.Category.CAR, new Box(0, 0, 0.7, 4.5, 1.8, 1.4));

    @Test
    void aSteadyLeadHasASteadySpeed() {
        List<Track> tracks = track(100, time -> BEND.state(CAR, 25 + 10 * time, 0, 10, 0, 0));

        assertThat(Math.sqrt(tracks.stream()
                        .skip(20)
                        .mapToDouble(one -> Math.pow(one.speed() - 10, 2))
                        .average()
                        .orElseThrow()))
                .isLessThan(0.6);
    }

    @Test
    void aLeadThatStopsDeadIsSeenToWithinASecondAndNeverToComeBack() {
        List<Track> tracks =
                track(60, time -> BEND.state(CAR, 35 + 10 * Math.min(time, 3), 0, time < 3 ? 10 : 0, 0, 0));

        assertThat(tracks.subList(40, 60))
                .allSatisfy(one -> assertThat(one.speed()).isLessThan(2));
    }

    @Test
    void aParkedCarSeldomSeemsToMove() {
        List<Track> tracks = LongStream.range(0, 100)
                .boxed()
                .flatMap(seed -> track(seed, 70, time -> BEND.state(CAR, 80, 0, 0, 0, 0)).stream()
                        .skip(40))
                .toList();

        assertThat(tracks).filteredOn(one -> one.speed() > 0.5).hasSizeLessThan(tracks.size() / 100);
    }

    /** It gains 2 m/s² from the fifth second on, some 25 m ahead. */
    @Test
    void aParkedCarThatMovesOffIsSeenToWithinTwoSeconds() {
        for (long seed = 0; seed < 20; seed++) {
            List<Track> tracks = track(seed, 71, time -> {
                double moving = Math.max(0, time - 5);
                return BEND.state(CAR, 80 + moving * moving, 0, 2 * moving, 0, 0);
            });
            assertThat(tracks.get(tracks.size() - 1).speed()).isCloseTo(4, within(1.5));
        }
    }

    @Test
    void aCarThatIsTeleportedGainsNoSpeedByIt() {
        List<Track> tracks = track(50, time -> BEND.state(CAR, (time < 3 ? 90 : 20) + 10 * time, 0, 10, 0, 0));

        assertThat(tracks.subList(20, tracks.size()))
                .allSatisfy(one -> assertThat(one.speed()).isBetween(4.0, 16.0));
    }

    @Test
    void aCrossingCarKeepsItsVelocityInTheWorld() {
        Track last = track(40, time -> ActorState.moving(CAR, Pose.of(50, -30 + 8 * time, Math.PI / 2), 8))
                .get(39);

        assertThat(new double[] {last.velocityX(), last.velocityY()}).containsExactly(new double[] {0, 8}, within(0.7));
    }

    @Test
    void whatTurnsUpInPlainViewIsBelievedOnlyOnceItOutlastsAGhost() {
        TrackHistory sudden = TrackHistory.first(TrackHistory.SUDDEN);

        assertThat(sudden.seen(0.3, 0).existence()).isLessThan(0.02);
        assertThat(sudden.seen(0.3, 0).missed(0.1).isLost()).isTrue();
        assertThat(sudden.seen(1.5, 0).existence()).isGreaterThan(0.95);
        assertThat(sudden.seen(1.5, 0).missed(0.5).isLost()).isFalse();
    }

    private static List<Track> track(int ticks, DoubleFunction<ActorState> car) {
        return track(5, ticks, car);
    }

    private static List<Track> track(long seed, int ticks, DoubleFunction<ActorState> car) {
        Perception perception = Perception.noisy(120, SensorFaults.scaled(1), seed);
        List<Track> tracks = new ArrayList<>();
        for (int tick = 0; tick < ticks; tick++) {
            perception.predict(new ObservationSnapshot(
                    tick / 10.0,
                    BEND.state(CAR, tick, 0, 10, 0, 0),
                    BEND,
                    new Route.Frenet(tick, 0),
                    10,
                    List.of(car.apply(tick / 10.0)),
                    List.of()));
            perception.tracks().stream().filter(one -> one.id().equals("Car")).forEach(tracks::add);
        }
        return tracks;
    }
}
