package dev.roadtest.uapbev.planner;

import dev.roadtest.uapbev.optimiser.RolloutClock;
import dev.roadtest.uapbev.prediction.PredictedObstacle;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The timing of a pass in an oncoming lane.
 *
 * @param untilLevel seconds until the ego's front is level with the rear of the first that it passes
 * @param back the step of the {@link RolloutClock} at which the way back begins
 */
record OncomingPass(double untilLevel, int back) {
    /** Seconds that the way back takes, and by which it must begin for the rollouts to reach its end. */
    private static final double WAY_BACK = 2.6;

    private static final double LONGEST = 9;

    /** It returns once a motion has passed the nearest obstacle in the route's lane and has room there; empty if that takes too long. */
    static Optional<OncomingPass> of(PlanningTask task, LongitudinalProfile speeds) {
        List<PredictedObstacle> inLane = task.obstacles().stream()
                .filter(one -> one.isBelieved()
                        && !one.isOncoming()
                        && Math.abs(one.offset(0)) < (one.width() + task.body().width()) / 2 + 0.5
                        && one.front(0) > task.start().s() + task.body().rear() - 1)
                .sorted(Comparator.comparingDouble(one -> one.rear(0)))
                .toList();
        for (int k = 1; RolloutClock.time(k) <= LONGEST; k++) {
            if (hasRoom(task, inLane, speeds, k)) {
                return Optional.of(
                        new OncomingPass(inLane.isEmpty() ? 0 : untilLevel(task, inLane.get(0), speeds, k), k));
            }
        }
        return Optional.empty();
    }

    /** The path with the way back. */
    LateralPath whole(LateralPath out, LongitudinalProfile speeds) {
        return out.returning(out.start() + speeds.distance(back), WAY_BACK * Math.max(speeds.speed(back), 4));
    }

    /** The steps until it is back. */
    int steps() {
        return (int) RolloutClock.stepsUntil(RolloutClock.time(back) + WAY_BACK);
    }

    private static boolean hasRoom(
            PlanningTask task, List<PredictedObstacle> inLane, LongitudinalProfile speeds, int step) {
        double time = RolloutClock.time(step);
        double s = task.start().s() + speeds.distance(step);
        for (int i = 0; i < inLane.size(); i++) {
            PredictedObstacle one = inLane.get(i);
            double closing = Math.max(0, speeds.speed(step) - one.speed(time));
            // The way back needs time to near the other's side, and the rear follows the nose.
            boolean passed =
                    s + task.body().rear() + 0.7 * closing > one.front(time) + 1 + 0.4 * Math.max(0, one.speed(time));
            boolean roomBehind =
                    one.rear(time) - s - task.body().front() > 10 + closing * closing / 5 + one.speed(time);
            if (!passed && !(roomBehind && i > 0)) {
                return false;
            }
        }
        return true;
    }

    private static double untilLevel(PlanningTask task, PredictedObstacle first, LongitudinalProfile speeds, int back) {
        double before = first.rear(0) - task.front();
        double seconds = 0;
        for (int k = 0; k <= back && before > 0; k++) {
            double gap = first.rear(RolloutClock.time(k)) - task.front() - speeds.distance(k);
            seconds += RolloutClock.interval(k) * (gap > 0 ? 1 : before / (before - gap));
            before = gap;
        }
        return seconds;
    }
}
