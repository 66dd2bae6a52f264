package dev.roadtest.uapbev.planner;

import dev.roadtest.api.Route;
import dev.roadtest.uapbev.optimiser.RolloutClock;
import dev.roadtest.uapbev.optimiser.RouteTable;
import dev.roadtest.uapbev.prediction.SampledRoute;

/** Gives the optimiser the route ahead for one manoeuvre. */
public final class RouteTableWriter {
    /** Metres that the body keeps from the road's edge. */
    private static final double VERGE = 0.05;

    private RouteTableWriter() {}

    public static void write(PlanningTask task, Manoeuvre manoeuvre, RouteTable table) {
        FrenetState start = task.start();
        double fastest = Math.max(start.speed(), task.cruise().applyAsDouble(start.s())) + 2;
        int spacing = (int) (fastest * RolloutClock.time(manoeuvre.steps() - 1) / (RouteTable.ROWS - 2)) + 1;
        double first = Math.floor(start.s());
        table.span(first - start.s(), spacing);
        double half = task.body().width() / 2 + VERGE;
        double front = task.body().front();
        for (int row = 0; row < RouteTable.ROWS; row++) {
            double s = first + row * spacing;
            SampledRoute.LineNode node = task.line().node(s);
            table.set(row, RouteTable.X, node.point().x() - task.origin().x());
            table.set(row, RouteTable.Y, node.point().y() - task.origin().y());
            table.set(row, RouteTable.COS, node.cos());
            table.set(row, RouteTable.SIN, node.sin());
            table.set(row, RouteTable.SHIFT, node.inset() + manoeuvre.path().wayBack(s));
            table.set(
                    row, RouteTable.SLOPE, node.insetSlope() + manoeuvre.path().wayBackSlope(s));
            // Where the manoeuvre's own path does not fit on the road, it is free all the same, or the ego would stop
            // before that place.
            double own =
                    node.inset() + manoeuvre.path().offset(s) + manoeuvre.path().wayBack(s);
            // Only the line's own slope counts here, so a nose that swings off the road in a lane change does cost.
            double slope = node.insetSlope();
            bound(table, row, RouteTable.RIGHT, node.point().road(), 0, half, own);
            Route.Point nose = task.line().node(s + front + 0.5).point();
            bound(
                    table,
                    row,
                    RouteTable.NOSE_RIGHT,
                    nose.road(),
                    node.leftOf(nose.x(), nose.y()),
                    half,
                    own + front * slope / Math.sqrt(1 + slope * slope));
        }
    }

    private static void bound(
            RouteTable table, int row, int column, Route.Bounds road, double moved, double half, double best) {
        table.set(row, column, Math.min(moved + road.right() + half, best - 2 * VERGE));
        table.set(row, column + 1, Math.max(moved + road.left() - half, best + 2 * VERGE));
    }
}
