package dev.roadtest.engine.storyboard.action;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Pose;
import dev.roadtest.engine.storyboard.curve.Curve;
import dev.roadtest.engine.storyboard.curve.Knot;
import dev.roadtest.engine.storyboard.curve.Limits;
import dev.roadtest.engine.storyboard.curve.Timetable;
import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.term.CoordinateSystem;
import dev.roadtest.engine.storyboard.term.DynamicsDimension;
import dev.roadtest.engine.storyboard.term.DynamicsShape;
import dev.roadtest.engine.storyboard.term.RelativeDistanceType;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.Yardstick;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LateralTest {
    @ParameterizedTest
    @CsvSource({"SINUSOIDAL,-1,-2,0.05", "CUBIC,1,2,0.01", "LINEAR,-1,1,0.05"})
    void aLaneChangeKeepsItsSpeedAndShowsNoSpike(DynamicsShape shape, int from, int to, double dt) {
        Rig rig = new Rig(0, dt);
        Entity car = rig.car(from, 500, 20);
        Action action = rig.start(laneChange(car, new Dynamics(shape, DynamicsDimension.TIME, 3), to));
        Pose before = car.body().pose();

        for (ActorState state : rig.playUntil(3, car)) {
            double moved =
                    Math.hypot(state.pose().x() - before.x(), state.pose().y() - before.y());
            assertThat(moved / dt).isCloseTo(20, within(1e-6));
            assertThat(Math.hypot(state.velocityX(), state.velocityY())).isCloseTo(20, within(1e-9));
            // The cubic's peak is 6 * 3.5 m / (3 s)² sideways.
            assertThat(Math.abs(state.yawRate()) * 20).isLessThan(2.34);
            before = state.pose();
        }
        assertThat(action.status()).isEqualTo(Action.Status.DONE);
        assertThat(before.y()).isCloseTo(rig.road.laneCenter(0, to), within(1e-9));
    }

    @Test
    void aLaneChangeOverADistanceIsHalfDoneHalfWay() {
        Rig rig = new Rig(0, 0.01);
        Entity car = rig.car(-1, 0, 10);
        rig.start(laneChange(car, new Dynamics(DynamicsShape.CUBIC, DynamicsDimension.DISTANCE, 40), -2));

        ActorState half = rig.playUntil(5, car).stream()
                .filter(state -> state.pose().x() >= 20)
                .findFirst()
                .orElseThrow();
        assertThat(half.pose().y()).isCloseTo(-3.5, within(0.015));
        assertThat(half.pose().heading()).isCloseTo(-Math.atan(1.5 * 3.5 / 40), within(1e-4));
    }

    @Test
    void aLaneChangeTooQuickForTheSpeedTakesLongerAndHitsItsLane() {
        Rig rig = new Rig(0, 0.05);
        Entity car = rig.car(-1, 0, 1);
        rig.start(laneChange(car, new Dynamics(DynamicsShape.SINUSOIDAL, DynamicsDimension.TIME, 0.5), -2));
        rig.playUntil(6, car);

        assertThat(car.body().pose().y()).isCloseTo(-5.25, within(1e-9));
        assertThat(car.body().odometer()).isCloseTo(6, within(0.1));
    }

    @Test
    void aLaneOffsetTakesTheTimeThatItsAccelerationAllows() {
        Rig rig = new Rig(0, 0.05);
        Entity car = rig.car(-1, 0, 20);
        Action action = rig.start(new LaneOffset(car, DynamicsShape.CUBIC, 1.5, point -> 1, false));

        rig.playUntil(1, car);
        assertThat(car.body().pose().y()).isCloseTo(-1.25, within(1e-9));
        assertThat(car.body().velocityAlong(Math.PI / 2)).isCloseTo(0.75, within(1e-9));
        rig.playUntil(2, car);
        assertThat(action.status()).isEqualTo(Action.Status.DONE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLateralDistanceIsKeptBetweenSides(boolean rigid) {
        Rig rig = new Rig(0, 0.05);
        Entity other = rig.car(-1, 30, 20);
        Entity car = rig.car(-3, 0, 20);
        Yardstick side = new Yardstick(CoordinateSystem.ENTITY, RelativeDistanceType.LATERAL, true);
        Spacing spacing = new Spacing(rig.world.distances(), other, side, () -> 1, 0);
        rig.start(new LateralDistance(car, spacing, rigid ? null : new Limits(2, 2, 2, 10, 10), true));
        rig.playUntil(rigid ? 0.1 : 20, car);

        assertThat(car.body().pose().y()).isCloseTo(-4.75, within(1e-3));
    }

    @Test
    void aTimingScalesAndShiftsATrajectory() {
        Rig rig = new Rig(0, 0.05);
        Entity car = rig.car(-1, 0, 0);
        Curve curve = Curve.polyline(
                List.of(new Knot(10, -2, Double.NaN, Double.NaN, 0), new Knot(40, 38, Double.NaN, Double.NaN, 5)),
                true);
        rig.start(new TrajectoryFollowing(
                car, curve, false, 0, new TrajectoryFollowing.Timing(Timetable.steady(curve), 1, 2, rig.world::time)));
        List<ActorState> states = rig.playUntil(6, car);

        assertThat(states).allSatisfy(state -> assertThat(state.acceleration()).isZero());
        assertThat(car.body().pose().x()).isCloseTo(25, within(1e-9));
        assertThat(car.body().speed()).isCloseTo(5, within(1e-9));
        assertThat(car.body().velocityAlong(Math.PI / 2)).isCloseTo(4, within(1e-9));
    }

    private static LaneChange laneChange(Entity car, Dynamics dynamics, int lane) {
        return new LaneChange(
                car, dynamics, Objects.requireNonNull(car.body().point()).inLane(lane), 0);
    }
}
