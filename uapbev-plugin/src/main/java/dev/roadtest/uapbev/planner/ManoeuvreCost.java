package dev.roadtest.uapbev.planner;

import dev.roadtest.uapbev.optimiser.CubicSpline;
import dev.roadtest.uapbev.optimiser.RolloutClock;
import dev.roadtest.uapbev.prediction.Parking;
import dev.roadtest.uapbev.prediction.PredictedObstacle;

/** The part of the one cost that all samples of a manoeuvre share. The optimiser adds each sample's effort and risk to it. */
final class ManoeuvreCost {
    /** That of a hurry sideways, and of keeping to a lane's edge. */
    static final double HURRY = 3;

    static final double EDGE = 2;

    /** That of lost progress, by its share. A standstill costs only half of it, as the way will not stay blocked for ever. */
    private static final double PROGRESS = 55;

    /** The share is taken of at least these m/s, as the speed of a slower lead is mostly noise. */
    private static final double SLOWEST = 4;

    /** That of each lane away from the route's, of passing on the slow side, and of each metre sideways. */
    private static final double OTHER_LANE = 5;

    private static final double SLOW_SIDE = 3;
    private static final double SIDEWAYS = 0.4;

    /** That of making for another offset than the last plan did. */
    private static final double CHANGE_OF_MIND = 2;

    /** That of the squared seconds in an oncoming lane before the ego draws level with what it passes. */
    private static final double EXPOSURE = 0.9;

    /** That of ending up too near a parked vehicle to steer round it. It falls to nothing between two gaps in metres. */
    private static final double BLOCKED = 25;

    private static final double TOO_NEAR = 4;
    private static final double ROOM = 8;

    /** That of each metre past a play by which the ego stops short of its offset. */
    private static final double ASTRIDE = 5;

    private static final double PLAY = 0.5;

    private static final int LAST = RolloutClock.STEPS - 1;

    private final PlanningTask task;
    private final ReachableLanes lanes;

    private final double lastTarget;

    private final LongitudinalProfile free;

    ManoeuvreCost(PlanningTask task, ReachableLanes lanes, double lastTarget) {
        this.task = task;
        this.lanes = lanes;
        this.lastTarget = lastTarget;
        free = new LongitudinalProfile(task, new LeadFollowing(task, task.end()));
    }

    /** That of making for an offset in a lane. */
    double lateral(int lane, double target) {
        return OTHER_LANE * Math.abs(lane)
                + (lanes.isOnSlowSide(lane) ? SLOW_SIDE : 0)
                + SIDEWAYS * Math.abs(target - task.start().offset())
                + CHANGE_OF_MIND * Math.min(1, Math.abs(target - lastTarget) / 2);
    }

    /** That of a motion's lost progress and its braking. */
    double longitudinal(LongitudinalProfile speeds) {
        double lost = Math.max(0, free.distance(LAST) - speeds.distance(LAST))
                / Math.max(free.distance(LAST), task.freeDistance(LAST, SLOWEST));
        return PROGRESS * lost / (1 + lost) + braking(speeds.spline());
    }

    /** The expected cost of the room that a motion uses up behind its leads. With no other lane, that room is worth nothing. */
    double blocked(LeadFollowing following, LongitudinalProfile speeds) {
        double worst = 0;
        for (PredictedObstacle lead : following.leads()) {
            double lost = lack(lead.rear(RolloutClock.time(LAST)) - task.front() - speeds.distance(LAST))
                    - lack(lead.rear(0) - task.front());
            if (lost > 0 && lanes.leaveAChoice()) {
                worst = Math.max(worst, lost * Parking.chance(lead, task.obstacles(), task.end()));
            }
        }
        return BLOCKED * worst;
    }

    /** That of stopping on the way to an offset, astride two lanes. */
    static double astride(LateralPath path, double target, LongitudinalProfile speeds) {
        return ASTRIDE * Math.max(0, Math.abs(path.reached(speeds) - target) - PLAY);
    }

    static double exposure(OncomingPass pass) {
        return EXPOSURE * pass.untilLevel() * pass.untilLevel();
    }

    /** From 0 for a gap in metres that leaves room to pull out, to 1 for one that leaves none. */
    private static double lack(double gap) {
        double share = Math.max(0, Math.min(1, (ROOM - gap) / (ROOM - TOO_NEAR)));
        return share * share;
    }

    /** The mean squared deceleration. */
    private static double braking(CubicSpline along) {
        double sum = 0;
        for (int span = 0; span < CubicSpline.SPANS; span++) {
            double deceleration =
                    Math.min(0, along.acceleration(CubicSpline.knot(span) + CubicSpline.duration(span) / 2));
            sum += deceleration * deceleration * CubicSpline.duration(span);
        }
        return sum / CubicSpline.HORIZON;
    }
}
