package dev.roadtest.uapbev.planner;

import dev.roadtest.api.LocalMap;
import dev.roadtest.api.Route;
import dev.roadtest.uapbev.optimiser.CubicSpline;
import dev.roadtest.uapbev.optimiser.RolloutClock;
import dev.roadtest.uapbev.prediction.PredictedObstacle;
import dev.roadtest.uapbev.prediction.SampledRoute;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Proposes a manoeuvre for each lane within reach. It does not ask whether one is safe: the collision cost does. A pass in an
 * oncoming lane includes the way back.
 */
final class ManoeuvreProposals {
    /** The cost of lost progress, by its share. A standstill costs only half of it, as the way will not stay blocked for ever. */
    private static final double PROGRESS = 55;

    /** The costs of each lane away from the route's, of passing on the slow side, of each metre sideways, and of a hurry. */
    private static final double OTHER_LANE = 5;

    private static final double SLOW_SIDE = 3;
    private static final double SIDEWAYS = 0.4;
    private static final double HURRY = 5;

    /** That of making for another offset than the last plan did, and of keeping to a lane's edge. */
    private static final double CHANGE_OF_MIND = 2;

    private static final double EDGE = 2;

    /** Seconds: that a lane must last, that a pass in an oncoming lane may take until the way back, and that this takes. */
    private static final double LASTING = 12;

    private static final double LONGEST_PASS = 9;
    private static final double WAY_BACK = 3.2;

    /** The steps that a plan in its own lane is checked for, which is long enough to cross a junction from a standstill. */
    private static final int STEPS = (int) RolloutClock.stepsUntil(8);

    private final PlanningTask task;
    private final AllowedLanes allowed;
    private final SampledRoute.LineNode ahead;
    private final int present;
    private final int rightmost;
    private final int leftmost;
    private final double lastTarget;
    private final LongitudinalProfile free;

    /** What a manoeuvre costs at least, and how to work it out; empty if it cannot be done. */
    record Proposal(double leastCost, Supplier<Optional<Manoeuvre>> manoeuvre) {}

    ManoeuvreProposals(PlanningTask task, AllowedLanes allowed, LocalMap map, double lastTarget) {
        this.task = task;
        this.allowed = allowed;
        this.lastTarget = lastTarget;
        FrenetState start = task.start();
        ahead = task.line().node(start.s() + start.speed());
        SampledRoute.LineNode here = task.line().node(start.s());
        present = (int) Math.round((start.offset() - here.laneCentre()) / here.laneWidth());
        rightmost = mayEnter(map, -1) ? present - 1 : present;
        leftmost = mayEnter(map, 1) ? present + 1 : present;
        free = new LongitudinalProfile(task, new LeadFollowing(task, task.end()));
    }

    /** The cheapest first. The route's own lane is always among them. */
    List<Proposal> all() {
        List<Proposal> proposals = new ArrayList<>();
        int home = Math.max(present - 1, Math.min(present + 1, 0));
        int towardsHome = allowed.has(ahead, home) && !isOncoming(home) ? home : 0;
        for (int lane = Math.min(rightmost, 0); lane <= Math.max(leftmost, 0); lane++) {
            if (lane == towardsHome || (lane >= rightmost && lane <= leftmost && allowed.has(ahead, lane))) {
                double middle = allowed.middle(ahead, lane);
                proposals.add(propose(lane, middle, false, 0));
                if (task.start().speed() > 6 && Math.abs(middle - task.start().offset()) > 1) {
                    proposals.add(propose(lane, middle, true, HURRY));
                }
            }
        }
        double play = (ahead.laneWidth() - task.body().width()) / 2 - 0.15;
        if (present == 0 && play > 0.2) {
            proposals.add(propose(0, ahead.laneCentre() - play, false, EDGE));
            proposals.add(propose(0, ahead.laneCentre() + play, false, EDGE));
        }
        proposals.sort(Comparator.comparingDouble(Proposal::leastCost));
        return proposals;
    }

    /** Whether the ego has left the route's lane, or set out to. */
    boolean isPassing() {
        return present != 0 || Math.abs(lastTarget) > ahead.laneWidth() / 2;
    }

    /** The offset of an oncoming lane that the ego may be in. */
    OptionalDouble oncomingLane() {
        return IntStream.rangeClosed(rightmost, leftmost)
                .filter(lane -> isOncoming(lane) && allowed.has(ahead, lane))
                .mapToDouble(lane -> allowed.middle(ahead, lane))
                .findFirst();
    }

    /** Whether the next lane to one side is allowed, and no solid line or oncoming lane leads to it. */
    private boolean mayEnter(LocalMap map, int side) {
        if (!allowed.has(ahead, present + side) || (isOncoming(present) && isOncoming(present + side))) {
            return false;
        }
        Optional<String> mark = map.lane(
                        present, task.start().s() + task.start().speed())
                .map(lane -> side > 0 ? lane.leftMark() : lane.rightMark());
        return !mark.filter(type -> side > 0 ? type.startsWith("solid") : type.endsWith("solid"))
                .isPresent();
    }

    private boolean isOncoming(int lane) {
        return !AllowedLanes.SAME_WAY.has(ahead, lane);
    }

    private Proposal propose(int lane, double target, boolean brisk, double extra) {
        Route.Point point = ahead.point();
        int fastSide = point.road().right() < point.carriageway().right() - 1 ? -1 : 1;
        double least = extra
                + OTHER_LANE * Math.abs(lane)
                + (lane * fastSide < 0 ? SLOW_SIDE : 0)
                + SIDEWAYS * Math.abs(target - task.start().offset())
                + CHANGE_OF_MIND * Math.min(1, Math.abs(target - lastTarget) / 2);
        return new Proposal(least, () -> manoeuvre(lane, target, LateralPath.of(task.start(), target, brisk), least));
    }

    private Optional<Manoeuvre> manoeuvre(int lane, double target, LateralPath path, double least) {
        boolean oncoming = isOncoming(lane);
        LeadFollowing following = new LeadFollowing(task, Math.min(task.end(), end(lane)), path, leftmost > rightmost);
        LongitudinalProfile speeds = new LongitudinalProfile(task, following);
        double cost = least + loss(speeds) + braking(speeds.spline());
        if (!oncoming) {
            return Optional.of(new Manoeuvre(lane, target, path, following, speeds, cost, bounds(lane), STEPS));
        }
        int back = wayBack(speeds);
        if (back < 0) {
            return Optional.empty();
        }
        LateralPath whole =
                path.returning(task.start().s() + speeds.distance(back), WAY_BACK * Math.max(speeds.speed(back), 4));
        int steps = (int) RolloutClock.stepsUntil(RolloutClock.time(back) + WAY_BACK);
        return Optional.of(
                new Manoeuvre(lane, target, whole, following, speeds, cost, bounds(lane), Math.max(STEPS, steps)));
    }

    /** The s at which a lane ends, if that is near. */
    private double end(int lane) {
        double from = task.start().s() + task.start().speed();
        for (double s = from;
                lane != 0 && s < from + LASTING * Math.max(task.start().speed(), 5);
                s += 4) {
            if (!allowed.has(task.line().node(s), lane)) {
                return s;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The share of the free road's progress that a motion loses, as a cost. */
    private double loss(LongitudinalProfile speeds) {
        int last = RolloutClock.STEPS - 1;
        double lost = Math.max(0, free.distance(last) - speeds.distance(last))
                / Math.max(free.distance(last), task.freeDistance(last));
        return PROGRESS * lost / (1 + lost);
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

    /** The first step at which a motion has passed what is near in the route's lane, and has room there; -1 if that takes too long. */
    private int wayBack(LongitudinalProfile speeds) {
        FrenetState start = task.start();
        List<PredictedObstacle> inLane = task.obstacles().stream()
                .filter(one -> one.isBelieved()
                        && !one.isOncoming()
                        && Math.abs(one.offset(0)) < (one.width() + task.body().width()) / 2 + 0.5)
                .filter(one -> one.front(0) > start.s() + task.body().rear() - 1)
                .toList();
        double nearest = inLane.stream().mapToDouble(one -> one.rear(0)).min().orElse(0);
        if (!isPassing() && inLane.stream().noneMatch(this::isNear)) {
            return -1;
        }
        for (int k = 1; RolloutClock.time(k) <= LONGEST_PASS; k++) {
            double time = RolloutClock.time(k);
            double s = start.s() + speeds.distance(k);
            double speed = speeds.speed(k);
            boolean clear = true;
            for (PredictedObstacle one : inLane) {
                double closing = Math.max(0, speed - one.speed(time));
                // The way back needs time to near the other's side, and the rear follows the nose.
                boolean passed = s + task.body().rear() + 0.7 * closing
                        > one.front(time) + 1 + 0.4 * Math.max(0, one.speed(time));
                boolean roomBehind =
                        one.rear(time) - s - task.body().front() > 10 + closing * closing / 5 + one.speed(time);
                clear &= passed || (roomBehind && one.rear(0) > nearest);
            }
            if (clear) {
                return k;
            }
        }
        return -1;
    }

    /** Pulling out any earlier would stretch a pass further beyond what can be seen. */
    private boolean isNear(PredictedObstacle one) {
        return one.rear(0) - task.front() < 12 + 2.2 * task.start().speed() - 0.7 * one.speed(0);
    }

    /** The lanes that the ego is in or may enter, but an oncoming one only for a manoeuvre that returns from it. */
    private Route.Bounds bounds(int lane) {
        int right = Math.min(Math.min(present, lane), isOncoming(rightmost) ? present : rightmost);
        int left = Math.max(Math.max(present, lane), isOncoming(leftmost) ? present : leftmost);
        double play = Math.max(0, (ahead.laneWidth() - task.body().width()) / 2 - 0.15);
        return new Route.Bounds(
                ahead.laneCentre() + right * ahead.laneWidth() - play,
                ahead.laneCentre() + left * ahead.laneWidth() + play);
    }
}
