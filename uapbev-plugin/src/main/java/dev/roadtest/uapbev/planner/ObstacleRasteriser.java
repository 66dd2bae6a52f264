package dev.roadtest.uapbev.planner;

import dev.roadtest.api.Box;
import dev.roadtest.uapbev.optimiser.FrenetGrid;
import dev.roadtest.uapbev.optimiser.OptimisationProblem;
import dev.roadtest.uapbev.prediction.PredictedObstacle;

/**
 * Draws each obstacle's likeliest future into the grids of the paper's cost. Those lie in the Frenet frame, and cover the whole horizon.
 */
public final class ObstacleRasteriser {
    private static final double CELL = 0.2;
    private static final double INTERVAL = 0.25;
    /** Metres of clearance beyond which no error of perception makes a risk. */
    private static final double REACH = 3.5;
    /** Metres that a plan may stray from the middle of the grids. */
    private static final double ASIDE = 3.5;

    private ObstacleRasteriser() {}

    /** The grids for a vehicle whose perception sees some metres ahead. */
    public static FrenetGrid grid(Box body, double range) {
        double reach = REACH + OptimisationProblem.radius(body.width());
        return new FrenetGrid(
                (int) Math.round(PlanningTask.HORIZON / INTERVAL) + 1,
                INTERVAL,
                cells(range + body.length() + 2 * reach),
                cells(2 * (ASIDE + reach)),
                CELL,
                Math.min(cells(reach), FrenetGrid.MOST_REACH));
    }

    /** Positions along the route count from the ego's, and those across it from what the manoeuvre adds to each sample's offset. */
    static void draw(PlanningTask task, Manoeuvre manoeuvre, OptimisationProblem problem) {
        FrenetGrid grid = problem.grid();
        FrenetState ego = task.start();
        problem.clear(
                task.body().rear() - grid.reach() * CELL, (ego.offset() + manoeuvre.target() - grid.rows() * CELL) / 2);
        for (PredictedObstacle obstacle : task.obstacles()) {
            // Drawn longer if it is so fast that it could pass through the ego between two frames.
            double passing = Math.abs(obstacle.speed(0) - ego.speed()) * INTERVAL;
            double along = Math.max(
                            Math.max(obstacle.length(), CELL),
                            passing - task.body().length())
                    / 2;
            double across = Math.max(obstacle.width(), CELL) / 2;
            for (int frame = 0; frame < grid.frames() && obstacle.isBelieved(); frame++) {
                double s = obstacle.s(frame * INTERVAL);
                double offset = obstacle.offset(frame * INTERVAL)
                        - task.line().inset(s)
                        - manoeuvre.path().wayBack(s);
                problem.occupy(frame, s - ego.s() - along, s - ego.s() + along, offset - across, offset + across);
            }
        }
    }

    private static int cells(double metres) {
        return (int) Math.ceil(metres / CELL);
    }
}
