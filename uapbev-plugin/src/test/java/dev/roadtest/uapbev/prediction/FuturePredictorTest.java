package dev.roadtest.uapbev.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.uapbev.calibration.ArcRoute;
import dev.roadtest.uapbev.tracking.Track;
import dev.roadtest.uapbev.tracking.TrackHistory;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FuturePredictorTest {
    private static final ArcRoute BEND = new ArcRoute(0.02, 1000, 1, 0);
    private static final Route.Frenet EGO = new Route.Frenet(0, 0);
    private static final Actor CAR = new Actor("Car", "car", Actor.Category.CAR, new Box(0, 0, 0.7, 4.5, 1.8, 1.4));

    @Test
    void trafficInALaneFollowsItsBend() {
        double[] pose = likeliest(predict(BEND.state(CAR, 20, 3.5, 10, 0, 0)), 3);
        ActorState then = BEND.state(CAR, 50, 3.5, 10, 0, 0);

        assertThat(new double[] {pose[0], pose[1]})
                .containsExactly(new double[] {then.pose().x(), then.pose().y()}, within(0.05));
    }

    @Test
    void crossingTrafficGoesStraightOnInTheWorld() {
        double[] pose = likeliest(predict(ActorState.moving(CAR, Pose.of(25, -20, Math.PI / 2), 8)), 6);

        assertThat(new double[] {pose[0], pose[1]}).containsExactly(new double[] {25, 28}, within(1e-6));
    }

    @Test
    void aDriftMakesACutInLikelierUntilItIsExpectedAndEndsInTheNextLane() {
        DoubleUnaryOperator cutsIn = drift -> predict(BEND.state(CAR, 20, 3.3, 8, -drift, 0)).futures().stream()
                .filter(future ->
                        BEND.project(at(future, 5)[0], at(future, 5)[1], 60).offset() < 0.5)
                .mapToDouble(ObstacleFuture::weight)
                .sum();

        assertThat(cutsIn.applyAsDouble(0)).isBetween(0.005, 0.05);
        assertThat(cutsIn.applyAsDouble(0.5)).isBetween(0.1, 0.5);
        assertThat(cutsIn.applyAsDouble(1.5)).isGreaterThan(0.85);
        assertThat(predict(BEND.state(CAR, 20, 3.3, 8, -1.5, 0)).offset(6)).isCloseTo(0, within(0.01));
    }

    @Property(seed = "1", tries = 100)
    void theWeightsAddUpToOneButForTheRarest(@ForAll long seed) {
        Random random = new Random(seed);
        PredictedObstacle one = predict(BEND.state(
                CAR,
                random.nextDouble(-30, 60),
                random.nextDouble(-5, 5),
                random.nextDouble(-15, 15),
                random.nextDouble(-2, 2),
                random.nextDouble(-6, 2)));

        assertThat(one.futures().stream().mapToDouble(ObstacleFuture::weight).sum())
                .isBetween(0.98, 1 + 1e-9);
        assertThat(one.futures())
                .allSatisfy(future -> assertThat(at(future, 12)[0]).isFinite());
    }

    @Test
    void someoneMayStepOutFromBehindAParkedVanButNotInFrontOfACrawlingCar() {
        PredictedObstacle van = predict(BEND.state(CAR, 20, -2.8, 0, 0, 0));
        HiddenObstacles quick = new HiddenObstacles(new SampledRoute(BEND, 0, 3.9), EGO, 12);
        HiddenObstacles slow = new HiddenObstacles(new SampledRoute(BEND, 0, 3.9), EGO, 2);

        quick.behind(van);
        slow.behind(van);

        assertThat(slow.futures()).isEmpty();
        assertThat(quick.futures()).hasSize(2).allSatisfy(future -> {
            Route.Frenet end = BEND.project(at(future, 4)[0], at(future, 4)[1], 20);
            assertThat(end.s()).isBetween(22.25, 24.0);
            assertThat(end.offset()).isCloseTo(0, within(0.05));
        });
    }

    /** Its estimate has dropped to a standstill, as noise makes it now and then. */
    @Test
    void aPedestrianWhoWasWalkingMayWalkOnButOneWhoWaitsIsLeftStanding() {
        Actor walker = new Actor("Walker", "adult", Actor.Category.PEDESTRIAN, new Box(0, 0, 0.9, 0.5, 0.5, 1.8));
        DoubleUnaryOperator crosses =
                recentSpeed -> new FuturePredictor(new SampledRoute(BEND, 0, 3.9), EGO, 3.9, 14, List.of())
                                .predict(List.of(Track.of(
                                        ActorState.moving(walker, Pose.of(10, -3, Math.PI / 2), 0),
                                        new TrackHistory(5, 0, 20, recentSpeed, 0, false))))
                                .get(0)
                                .futures()
                                .stream()
                                .filter(future -> at(future, 2)[1] > -1.5)
                                .mapToDouble(ObstacleFuture::weight)
                                .sum();

        assertThat(crosses.applyAsDouble(0.8)).isBetween(0.3, 0.5);
        assertThat(crosses.applyAsDouble(0.03)).isZero();
    }

    private static PredictedObstacle predict(ActorState actor) {
        return new FuturePredictor(new SampledRoute(BEND, 0, 3.9), EGO, 3.9, 14, List.of())
                .predict(List.of(Track.of(actor, TrackHistory.CERTAIN)))
                .get(0);
    }

    private static double[] likeliest(PredictedObstacle one, double time) {
        return at(one.futures().get(0), time);
    }

    private static double[] at(ObstacleFuture future, double time) {
        double[] pose = new double[4];
        future.path().at(time, pose);
        return pose;
    }
}
