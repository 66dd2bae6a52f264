package dev.roadtest.uapbev.planner;

import dev.roadtest.api.Route;
import dev.roadtest.uapbev.prediction.SampledRoute;

/** Where the ego may drive besides the route's lane. Lanes count from that one to the left, and are taken to be as wide. */
public enum AllowedLanes {
    NEVER,
    SAME_WAY,
    ONCOMING;

    /** The edges of the lanes that it allows. */
    Route.Bounds edges(Route.Point point) {
        return switch (this) {
            case NEVER -> point.lane();
            case SAME_WAY -> point.carriageway();
            case ONCOMING -> point.road();
        };
    }

    /** Whether it allows a lane at a node. */
    boolean has(SampledRoute.LineNode node, int lane) {
        Route.Bounds edges = edges(node.point());
        double middle = node.laneCentre() + lane * node.laneWidth();
        return lane == 0
                || (middle - 0.3 * node.laneWidth() >= edges.right()
                        && middle + 0.3 * node.laneWidth() <= edges.left());
    }

    /** The offset of a lane's middle; where it is the last and narrower, of what there is of it. */
    double middle(SampledRoute.LineNode node, int lane) {
        Route.Bounds edges = edges(node.point());
        double middle = node.laneCentre() + lane * node.laneWidth();
        return lane == 0
                ? 0
                : (Math.max(edges.right(), middle - node.laneWidth() / 2)
                                + Math.min(edges.left(), middle + node.laneWidth() / 2))
                        / 2;
    }
}
