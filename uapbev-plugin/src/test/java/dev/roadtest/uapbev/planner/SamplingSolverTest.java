package dev.roadtest.uapbev.planner;

import static dev.roadtest.uapbev.planner.PlanningTasks.BODY;
import static dev.roadtest.uapbev.planner.PlanningTasks.LIMITS;
import static dev.roadtest.uapbev.planner.PlanningTasks.ROAD;
import static dev.roadtest.uapbev.planner.PlanningTasks.car;
import static dev.roadtest.uapbev.planner.PlanningTasks.manoeuvre;
import static dev.roadtest.uapbev.planner.PlanningTasks.task;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.support.ObservationSnapshot;
import dev.roadtest.uapbev.baseline.FixedSetSolver;
import dev.roadtest.uapbev.calibration.ArcRoute;
import dev.roadtest.uapbev.calibration.MotionErrors;
import dev.roadtest.uapbev.optimiser.CollisionMeasure;
import dev.roadtest.uapbev.optimiser.CpuBackend;
import dev.roadtest.uapbev.optimiser.FrenetGrid;
import dev.roadtest.uapbev.optimiser.OptimisationProblem;
import dev.roadtest.uapbev.optimiser.OptimiserBackend;
import dev.roadtest.uapbev.optimiser.OptimiserSizes;
import dev.roadtest.uapbev.prediction.SampledRoute;
import dev.roadtest.uapbev.tracking.Track;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Single plans of the optimiser. */
class SamplingSolverTest {
    private static final MotionErrors EXACT =
            new MotionErrors(List.of(0.0), List.of(0.0), Collections.nCopies(5, 1.0), List.of(0.0));

    @Test
    void holdsItsSpeedAndLaneOnAnEmptyRoad() {
        assertThat(states(task(15, 15), 0, true)).allSatisfy(state -> {
            assertThat(state.speed()).isCloseTo(15, within(1e-4));
            assertThat(state.offset()).isCloseTo(0, within(1e-4));
        });
    }

    @Test
    void answersAnInfeasibleBarrierWithFullBraking() {
        List<FrenetState> states = states(task(20, 20, car(BODY.front() + 1 + 2.25, 0, 0, 0)), 0, true);

        assertThat(states.subList(0, 20))
                .allSatisfy(state -> assertThat(state.acceleration()).isLessThan(-7));
        assertThat(last(states).speed()).isCloseTo(0, within(0.05));
    }

    @Test
    void steersFromAStandstillWithinTheWheelsReach() {
        List<FrenetState> states = states(task(0, 8), 1, true);

        assertThat(last(states).offset()).isGreaterThan(2.5);
        for (int k = 1; k < states.size(); k++) {
            assertThat(Math.abs(states.get(k).offset() - states.get(k - 1).offset()))
                    .isLessThanOrEqualTo(
                            0.6 * (states.get(k).s() - states.get(k - 1).s()));
            assertThat(Math.abs(states.get(k).bend())).isLessThan(Math.tan(0.5) / 2.8);
        }
    }

    @Test
    void brakingDoesNotSteepenALaneChange() {
        ToDoubleFunction<PlanningTask> steepest = task -> states(task, 1, true).stream()
                .mapToDouble(FrenetState::slope)
                .max()
                .orElseThrow();

        assertThat(steepest.applyAsDouble(task(15, 0))).isBetween(0.05, 1.2 * steepest.applyAsDouble(task(15, 15)));
    }

    @Test
    void doesNotSlideSidewaysWhileItStands() {
        assertThat(last(states(task(0, 0), 1, true)).offset()).isCloseTo(0, within(0.01));
    }

    @Test
    void withoutTheBarrierTheCollisionCostStopsIt() {
        PlanningTask task = task(
                10, 10, car(32, 0, 0, 0), car(32, 2, 0, 0), car(32, -2, 0, 0), car(32, 4, 0, 0), car(32, -4, 0, 0));

        assertThat(last(states(task, 0, false)).s()).isBetween(10.0, 32 - 2.25 - BODY.front());
    }

    @Test
    void whileOvertakingTheBarrierHoldsForThePassingLane() {
        assertThat(last(states(task(12, 12, car(45, 0, 0, 0)), 1, true)).s()).isGreaterThan(50);
        assertThat(last(states(task(12, 12, car(45, 3.5, 0, 0)), 1, true)).s() + BODY.front())
                .isLessThan(45 - 2.25 - 1.5);
    }

    /** The car crosses 40 m ahead, and is in the ego's way for about 0.9 s round the time given. */
    @ParameterizedTest
    @CsvSource({"3.9, false", "7.5, true"})
    void givesWayToACrossingCarOrGoesFirst(double arrival, boolean first) {
        List<FrenetState> states = states(task(10, 10, car(40, -8 * arrival, 0, 8)), 0, true);

        assertThat(last(states).s() > 49).isEqualTo(first);
        assertThat(states.get(43).s() + BODY.front() < 39).isEqualTo(!first);
    }

    @Test
    void doesNotDriveOnIntoAHeadOnCollisionThatItCannotAvoid() {
        assertThat(states(task(new ArcRoute(0, 1000, 0, 0), 0, 19, car(30, 0, -25, 0)), 0, true)
                        .get(10)
                        .speed())
                .isLessThan(0.15);
        for (int distance = 40; distance < 90; distance += 5) {
            FrenetState hit = states(task(new ArcRoute(0, 1000, 0, 0), 0, 19, car(distance, 0, -20, 0)), 0, true)
                    .get((distance - 6) / 2);

            assertThat(hit.speed()).as("from %d m", distance).isLessThan(0.5);
            assertThat(hit.s()).as("from %d m", distance).isLessThan(1.5);
        }
    }

    @Test
    void aPassInTheOncomingLaneIncludesTheWayBackAndIsRatedByIt() {
        Route twoWay = new ArcRoute(0, 1000, 0, 1);
        PlanningTask free = task(twoWay, 10, 10, car(30, 0, 0, 0));
        PlanningTask late = task(twoWay, 10, 10, car(30, 0, 0, 0), car(230, 3.5, -15, 0));
        PlanningTask soon = task(twoWay, 10, 10, car(30, 0, 0, 0), car(90, 3.5, -15, 0));

        assertThat(states(free, 1, true).get(30).offset()).isGreaterThan(2.6);
        assertThat(manoeuvre(free, 1).path().wayBack(70)).isCloseTo(-3.5, within(0.2));
        assertThat(cost(late, 1)).isLessThan(cost(late, 0));
        assertThat(cost(soon, 1)).isGreaterThan(cost(soon, 0));
    }

    /** The body then sweeps a ring from its inner side at the rear axle to its outer front corner. */
    @Test
    void inATightBendTheBodysBandIsCentredOnTheLane() {
        double radius = 7.6;
        double axle = radius - new SampledRoute(new ArcRoute(1 / radius, 1000, 0, 0), 0, BODY.front()).inset(20);

        assertThat((axle - 1 + Math.hypot(axle + 1, BODY.front())) / 2).isCloseTo(radius, within(0.08));
    }

    @Test
    void itSlowsDownHarderThanUsualOnlyForABendThatItIsTooFastFor() {
        SampledRoute bend = new SampledRoute(new ArcRoute(1 / 20.0, 1000, 0, 0), 0, BODY.front());

        assertThat(CruiseSpeed.deceleration(new FrenetState(10, 9, 0, 0, 0, 0), bend))
                .isEqualTo(3);
        assertThat(CruiseSpeed.deceleration(new FrenetState(10, 16, 0, 0, 0, 0), bend))
                .isCloseTo(1.1 * (16 * 16 - 4 * 20) / (2 * 16), within(0.1));
        assertThat(CruiseSpeed.deceleration(
                        new FrenetState(10, 50, 0, 0, 0, 0), new SampledRoute(ROAD, 0, BODY.front())))
                .isEqualTo(3);
    }

    @Test
    void warnsOnceWhenTheGridIsTooShortToStopIn() {
        List<String> warnings = new ArrayList<>();
        CruiseSpeed cruise = new CruiseSpeed(LIMITS, 20, warnings::add);
        ActorState ego = ActorState.moving(new Actor("ego", "car", Actor.Category.CAR, BODY), Pose.of(0, 0, 0), 17);
        Observation fast = new ObservationSnapshot(0, ego, ROAD, new Route.Frenet(0, 0), 17, List.of(), List.of());
        SampledRoute line = new SampledRoute(ROAD, 0, BODY.front());

        cruise.speeds(fast, line);
        double speed = cruise.speeds(fast, line).applyAsDouble(0);

        assertThat(speed + speed * speed / (2 * 8)).isLessThan(20);
        assertThat(warnings).singleElement().asString().contains("uapbev.range");
    }

    @Test
    void theFixedSetBrakesForAMovingLeadOnlyIfItTakesItToStand() {
        Track lead = car(30, 0, 12, 0);

        assertThat(last(fixedSet(5, lead)).speed()).isCloseTo(12, within(1e-3));
        assertThat(last(fixedSet(5, lead.frozen())).s() + BODY.front()).isBetween(10.0, 30 - 2.25 - 1);
        assertThat(last(fixedSet(1, lead.frozen())).speed()).isCloseTo(12, within(1e-3));
    }

    private static List<FrenetState> fixedSet(double lookAhead, Track track) {
        PlanningTask task = task(12, 12, track);
        try (MotionSolver solver = new FixedSetSolver(
                backend(FixedSetSolver.SIZES), new FutureWriter(UncertaintyModel.NONE, EXACT, 1), lookAhead)) {
            solver.begin(task, Double.POSITIVE_INFINITY);
            return solver.solve(task, manoeuvre(task, 0)).states(task.start());
        }
    }

    private static OptimiserBackend backend(OptimiserSizes sizes) {
        OptimisationProblem problem = new OptimisationProblem(sizes, FrenetGrid.NONE, CollisionMeasure.MMD);
        problem.vehicle(BODY.centerX(), BODY.length(), BODY.width(), new double[][] {{0}});
        problem.risk(200, 1);
        return CpuBackend.of(problem);
    }

    private static FrenetPlan solve(PlanningTask task, int lane, boolean barrier) {
        try (MotionSolver solver = new SamplingSolver(
                backend(OptimiserSizes.of(64, 40, 3, 1).forModes()),
                new FutureWriter(UncertaintyModel.EMPIRICAL, EXACT, 0),
                barrier,
                1)) {
            solver.begin(task, Double.POSITIVE_INFINITY);
            return solver.solve(task, manoeuvre(task, lane));
        }
    }

    private static double cost(PlanningTask task, int lane) {
        return manoeuvre(task, lane).cost() + solve(task, lane, true).cost();
    }

    private static List<FrenetState> states(PlanningTask task, int lane, boolean barrier) {
        return solve(task, lane, barrier).states(task.start());
    }

    private static FrenetState last(List<FrenetState> states) {
        return states.get(PlanningTask.STEPS);
    }
}
