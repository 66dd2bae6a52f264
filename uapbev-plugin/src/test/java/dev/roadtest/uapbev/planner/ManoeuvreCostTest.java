package dev.roadtest.uapbev.planner;

import static dev.roadtest.uapbev.planner.PlanningTasks.BODY;
import static dev.roadtest.uapbev.planner.PlanningTasks.ROAD;
import static dev.roadtest.uapbev.planner.PlanningTasks.car;
import static dev.roadtest.uapbev.planner.PlanningTasks.manoeuvre;
import static dev.roadtest.uapbev.planner.PlanningTasks.manoeuvres;
import static dev.roadtest.uapbev.planner.PlanningTasks.task;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.Route;
import dev.roadtest.uapbev.calibration.ArcRoute;
import dev.roadtest.uapbev.optimiser.RolloutClock;
import dev.roadtest.uapbev.tracking.Track;
import java.util.Collections;
import java.util.Comparator;
import org.junit.jupiter.api.Test;

/** Which of the proposed manoeuvres the cost prefers, before any risk. */
class ManoeuvreCostTest {
    private static final Route TWO_WAY = new ArcRoute(0, 1000, 0, 1);
    private static final Route ONE_LANE = new ArcRoute(0, 1000, 0, 0);
    private static final double REAR = 2.25;

    @Test
    void aPassIsOnOfferFromAfarButPaysOnlyFromNear() {
        PlanningTask far = task(TWO_WAY, 10, 10, car(70, 0, 0, 0));
        PlanningTask near = task(TWO_WAY, 10, 10, car(35, 0, 0, 0));

        assertThat(manoeuvre(far, 1).cost()).isGreaterThan(cheapest(far, 0).cost());
        assertThat(manoeuvre(near, 1).cost()).isLessThan(cheapest(near, 0).cost());
    }

    @Test
    void theEgoDrawsLevelAfterTheGapOverTheDifferenceOfTheSpeeds() {
        PlanningTask task = task(TWO_WAY, 12, 12, car(BODY.front() + 22 + REAR, 0, 4, 0));

        assertThat(OncomingPass.of(task, new LongitudinalProfile(task, new LeadFollowing(task, task.end())))
                        .orElseThrow()
                        .untilLevel())
                .isCloseTo(22.0 / 8, within(0.01));
    }

    @Test
    void roomToPullOutIsLeftOnlyBehindAParkedCarAndWithAnotherLane() {
        assertThat(gapLeft(task(TWO_WAY, 8, 8, car(40, 0, 0, 0)))).isBetween(7.0, 9.0);
        assertThat(gapLeft(task(ONE_LANE, 8, 8, car(40, 0, 0, 0)))).isBetween(2.0, 3.5);
        assertThat(gapLeft(task(TWO_WAY, 8, 8, car(40, 0, 0, 0), car(47, 0, 0, 0))))
                .as("in a queue")
                .isBetween(2.0, 3.5);
    }

    @Test
    void roomThatIsGoneAlreadyMakesWaitingNoDearer() {
        Track parked = car(BODY.front() + 3 + REAR, 0, 0, 0);

        assertThat(cheapest(task(TWO_WAY, 0, 8, parked), 0).cost())
                .isCloseTo(cheapest(task(ONE_LANE, 0, 8, parked), 0).cost(), within(1e-9));
    }

    @Test
    void inAHurryTheEgoGetsBackInItsLaneWhileItBrakes() {
        FrenetState out = new FrenetState(0, 12, 0, 3.5, 0, 0);
        LongitudinalProfile braking = LongitudinalProfile.braking(task(12, 12), 4);

        assertThat(LateralPath.of(out, 0, false).reached(braking)).isGreaterThan(1.5);
        assertThat(LateralPath.of(out, 0, true).reached(braking)).isLessThan((3.5 - BODY.width()) / 2);
    }

    @Test
    void aSlowLeadMustLastBeforeALaneChangePays() {
        RecentCosts recent = new RecentCosts();
        recent.begin(Double.POSITIVE_INFINITY);
        assertThat(chosenLane(task(ROAD, 12, 12, car(45, 0, 12, 0)), recent)).isZero();

        int plans = 0;
        do {
            recent.begin(0.1);
        } while (chosenLane(task(ROAD, 12, 12, car(45, 0, 4, 0)), recent) == 0 && ++plans < 99);

        assertThat(plans).isBetween(3, 20);
    }

    @Test
    void aLanesRiskFadesAndNeverBarsAnEscape() {
        RecentCosts recent = new RecentCosts();
        recent.searched(1, 9000);
        recent.searched(-1, 9000);
        recent.searched(-1, 4);

        recent.begin(1.5);

        assertThat(recent.risk(1)).isCloseTo(15 / Math.E, within(1e-9));
        assertThat(recent.risk(-1)).isCloseTo(4 / Math.E, within(1e-9));
        recent.begin(Double.POSITIVE_INFINITY);
        assertThat(recent.risk(1)).isZero();
    }

    private static int chosenLane(PlanningTask task, RecentCosts recent) {
        return Collections.min(manoeuvres(task, recent), Comparator.comparingDouble(Manoeuvre::cost))
                .lane();
    }

    private static Manoeuvre cheapest(PlanningTask task, int lane) {
        return manoeuvres(task, new RecentCosts()).stream()
                .filter(one -> one.lane() == lane)
                .min(Comparator.comparingDouble(Manoeuvre::cost))
                .orElseThrow();
    }

    /** Behind a car whose middle is 40 m ahead. */
    private static double gapLeft(PlanningTask task) {
        return 40 - REAR - BODY.front() - cheapest(task, 0).speeds().distance(RolloutClock.STEPS - 1);
    }
}
