package dev.roadtest.uapbev.planner;

import dev.roadtest.api.LocalMap;
import dev.roadtest.api.Route;
import dev.roadtest.uapbev.prediction.SampledRoute;
import java.util.Optional;
import java.util.stream.IntStream;

/** The lanes that the ego is in or may enter next, as they are a second ahead. They count from the route's, to the left. */
final class ReachableLanes {
    /** Metres that the body keeps from its lane's edge. */
    private static final double EDGE = 0.15;

    /** Seconds that a lane must last, or the ego stops before its end. */
    private static final double LASTING = 12;

    private final SampledRoute line;
    private final FrenetState start;
    private final AllowedLanes allowed;
    private final SampledRoute.LineNode ahead;
    private final int present;
    private final int rightmost;
    private final int leftmost;

    ReachableLanes(SampledRoute line, FrenetState start, AllowedLanes allowed, LocalMap map) {
        this.line = line;
        this.start = start;
        this.allowed = allowed;
        ahead = line.node(start.s() + start.speed());
        SampledRoute.LineNode here = line.node(start.s());
        present = (int) Math.round((start.offset() - here.laneCentre()) / here.laneWidth());
        rightmost = mayEnter(map, -1) ? present - 1 : present;
        leftmost = mayEnter(map, 1) ? present + 1 : present;
    }

    int present() {
        return present;
    }

    /** From the right. The next lane towards the route's that the ego may stay in is always among them. */
    IntStream all() {
        int home = Math.max(present - 1, Math.min(present + 1, 0));
        int towardsHome = allowed.has(ahead, home) && !isOncoming(home) ? home : 0;
        return IntStream.rangeClosed(Math.min(rightmost, 0), Math.max(leftmost, 0))
                .filter(lane ->
                        lane == towardsHome || (lane >= rightmost && lane <= leftmost && allowed.has(ahead, lane)));
    }

    /** Whether there is more than one. */
    boolean leaveAChoice() {
        return leftmost > rightmost;
    }

    boolean isOncoming(int lane) {
        return !AllowedLanes.SAME_WAY.has(ahead, lane);
    }

    /** Whether a lane lies on the side of the route's on which traffic does not pass. */
    boolean isOnSlowSide(int lane) {
        Route.Point point = ahead.point();
        return lane * (point.road().right() < point.carriageway().right() - 1 ? -1 : 1) < 0;
    }

    /** The offset to drive at in a lane. */
    double middle(int lane) {
        return allowed.middle(ahead, lane);
    }

    /** The offsets between which a body of some width is within some lanes. */
    Route.Bounds within(int right, int left, double width) {
        double play = Math.max(0, (ahead.laneWidth() - width) / 2 - EDGE);
        return new Route.Bounds(
                ahead.laneCentre() + right * ahead.laneWidth() - play,
                ahead.laneCentre() + left * ahead.laneWidth() + play);
    }

    /** Those on the way to a lane: within all that are reachable, but an oncoming one only if it is that lane. */
    Route.Bounds bounds(int lane, double width) {
        return within(
                Math.min(Math.min(present, lane), isOncoming(rightmost) ? present : rightmost),
                Math.max(Math.max(present, lane), isOncoming(leftmost) ? present : leftmost),
                width);
    }

    /** The s at which a lane ends, if that is near. */
    double end(int lane) {
        double from = start.s() + start.speed();
        for (double s = from; lane != 0 && s < from + LASTING * Math.max(start.speed(), 5); s += 4) {
            if (!allowed.has(line.node(s), lane)) {
                return s;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Whether the next lane to one side is allowed, and no solid line or oncoming lane leads to it. */
    private boolean mayEnter(LocalMap map, int side) {
        if (!allowed.has(ahead, present + side) || (isOncoming(present) && isOncoming(present + side))) {
            return false;
        }
        Optional<String> mark =
                map.lane(present, start.s() + start.speed()).map(lane -> side > 0 ? lane.leftMark() : lane.rightMark());
        return mark.filter(type -> side > 0 ? type.startsWith("solid") : type.endsWith("solid"))
                .isEmpty();
    }
}
