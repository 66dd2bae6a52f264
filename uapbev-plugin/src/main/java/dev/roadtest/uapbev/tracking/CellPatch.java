package dev.roadtest.uapbev.tracking;

import dev.roadtest.api.Occupancy;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The oriented box round one connected patch of occupied cells, in the world frame and metres.
 *
 * @param heading of its longer axis
 * @param cutOff whether it touches the grid's edge
 */
record CellPatch(double x, double y, double heading, double length, double width, boolean cutOff) {
    /** Metres by which a patch may be larger than a body that is alone in it. */
    private static final double WOBBLE = 0.7;

    private record CellRun(int row, int first, int last) {}

    static List<CellPatch> find(Occupancy grid) {
        List<CellRun> runs = runs(grid);
        int[] parent = new int[runs.size()];
        for (int i = 0; i < runs.size(); i++) {
            parent[i] = i;
            CellRun run = runs.get(i);
            for (int j = i - 1; j >= 0 && runs.get(j).row() >= run.row() - 1; j--) {
                if (runs.get(j).first() <= run.last() + 1 && runs.get(j).last() >= run.first() - 1) {
                    parent[root(parent, j)] = i;
                }
            }
        }
        Map<Integer, List<CellRun>> patches = new LinkedHashMap<>();
        for (int i = 0; i < runs.size(); i++) {
            patches.computeIfAbsent(root(parent, i), key -> new ArrayList<>()).add(runs.get(i));
        }
        return patches.values().stream().map(patch -> bound(patch, grid)).toList();
    }

    double distance(double otherX, double otherY) {
        return Math.sqrt((x - otherX) * (x - otherX) + (y - otherY) * (y - otherY));
    }

    /** The centre nearest to a guess at which a body lies within this patch, which it may share with others. */
    double[] fit(double guessX, double guessY, CellPatch body) {
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        double aligned = Math.abs(Math.cos(body.heading - heading));
        double square = Math.abs(Math.sin(body.heading - heading));
        double along =
                within((guessX - x) * cos + (guessY - y) * sin, length - aligned * body.length - square * body.width);
        double across =
                within((guessY - y) * cos - (guessX - x) * sin, width - square * body.length - aligned * body.width);
        return new double[] {x + along * cos - across * sin, y + along * sin + across * cos};
    }

    private double within(double guess, double spare) {
        double play = cutOff ? Math.abs(spare) / 2 : spare < WOBBLE ? 0 : spare / 2;
        return Math.max(-play, Math.min(play, guess));
    }

    private static List<CellRun> runs(Occupancy grid) {
        List<CellRun> runs = new ArrayList<>();
        int start = grid.cells().nextSetBit(0);
        while (start >= 0) {
            int row = start / grid.columns();
            int end = Math.min(grid.cells().nextClearBit(start), (row + 1) * grid.columns());
            runs.add(new CellRun(row, start - row * grid.columns(), end - 1 - row * grid.columns()));
            start = grid.cells().nextSetBit(end);
        }
        return runs;
    }

    private static int root(int[] parent, int run) {
        int root = run;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    /** The box lies along the principal axes of the cells. */
    private static CellPatch bound(List<CellRun> patch, Occupancy grid) {
        double angle = principalAngle(patch);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        DoubleSummaryStatistics along = new DoubleSummaryStatistics();
        DoubleSummaryStatistics across = new DoubleSummaryStatistics();
        boolean cutOff = false;
        for (CellRun run : patch) {
            cutOff |= run.first() == 0
                    || run.last() == grid.columns() - 1
                    || run.row() == 0
                    || run.row() == grid.rows() - 1;
            for (int column : new int[] {run.first(), run.last()}) {
                along.accept((column + 0.5) * cos + (run.row() + 0.5) * sin);
                across.accept((run.row() + 0.5) * cos - (column + 0.5) * sin);
            }
        }
        double cell = grid.cellSize();
        double u = cell * (along.getMin() + along.getMax()) / 2;
        double v = cell * (across.getMin() + across.getMax()) / 2;
        double heading = grid.corner().heading() + angle;
        return new CellPatch(
                grid.corner().x() + u * Math.cos(heading) - v * Math.sin(heading),
                grid.corner().y() + u * Math.sin(heading) + v * Math.cos(heading),
                heading,
                cell * (along.getMax() - along.getMin() + 1),
                cell * (across.getMax() - across.getMin() + 1),
                cutOff);
    }

    private static double principalAngle(List<CellRun> patch) {
        double cells = 0;
        double columns = 0;
        double rows = 0;
        double columnSquares = 0;
        double rowSquares = 0;
        double products = 0;
        for (CellRun run : patch) {
            double count = run.last() - run.first() + 1;
            double middle = (run.first() + run.last()) / 2.0;
            cells += count;
            columns += count * middle;
            rows += count * run.row();
            columnSquares += count * (middle * middle + (count * count - 1) / 12);
            rowSquares += count * run.row() * run.row();
            products += count * middle * run.row();
        }
        return Math.atan2(
                        2 * (products - columns * rows / cells),
                        columnSquares - rowSquares - (columns * columns - rows * rows) / cells)
                / 2;
    }
}
