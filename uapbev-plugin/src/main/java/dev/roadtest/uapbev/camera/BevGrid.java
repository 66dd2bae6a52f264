package dev.roadtest.uapbev.camera;

import dev.roadtest.api.Occupancy;
import dev.roadtest.api.Pose;
import java.util.Arrays;
import java.util.BitSet;

/** The ground that a network's output covers, in metres from the ego's rear axle: x forward, y left. */
record BevGrid(double minX, double maxX, double minY, double maxY, double cell) {
    private static final int MOST_CELLS = 4000;

    /** Reads {@code MINX MAXX MINY MAXY CELL}. Throws {@link IllegalArgumentException} with what was expected. */
    static BevGrid parse(String text) {
        String[] words = text.strip().split("\\s+", -1);
        if (words.length != 5 || !Arrays.stream(words).allMatch(word -> word.matches("[-+]?\\d{1,3}(\\.\\d+)?"))) {
            throw new IllegalArgumentException("expected 'MINX MAXX MINY MAXY CELL' in metres");
        }
        double[] values = Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
        BevGrid grid = new BevGrid(values[0], values[1], values[2], values[3], values[4]);
        if (grid.minX >= 0 || grid.maxX < 10 || grid.minY >= 0 || grid.maxY <= 0) {
            throw new IllegalArgumentException("expected a grid round the ego that reaches at least 10 m ahead");
        }
        for (double cells : new double[] {(grid.maxX - grid.minX) / grid.cell, (grid.maxY - grid.minY) / grid.cell}) {
            if (!(cells >= 1 && cells <= MOST_CELLS && Math.abs(cells - Math.rint(cells)) < 1e-6)) {
                throw new IllegalArgumentException(
                        "expected a whole number of cells on each side, " + MOST_CELLS + " at most");
            }
        }
        return grid;
    }

    /** Cells along x. */
    int length() {
        return (int) Math.round((maxX - minX) / cell);
    }

    /** Cells along y. */
    int width() {
        return (int) Math.round((maxY - minY) / cell);
    }

    /** Sets the cells whose middles lie in a box, which is one run of cells in each row along x. */
    void draw(Pose middle, double boxLength, double boxWidth, BitSet cells) {
        double cos = nonZero(Math.cos(middle.heading()));
        double sin = nonZero(Math.sin(middle.heading()));
        double lengthwise = boxLength / 2 / Math.abs(cos);
        double crosswise = boxWidth / 2 / Math.abs(sin);
        double reach = (boxLength * Math.abs(sin) + boxWidth * Math.abs(cos)) / 2;
        int length = length();
        int end = firstCell(middle.y() + reach - minY, width());
        for (int row = firstCell(middle.y() - reach - minY, width()); row < end; row++) {
            double up = minY + (row + 0.5) * cell - middle.y();
            double from = Math.max(-up * sin / cos - lengthwise, up * cos / sin - crosswise);
            double to = Math.min(-up * sin / cos + lengthwise, up * cos / sin + crosswise);
            if (from < to) {
                cells.set(
                        row * length + firstCell(middle.x() + from - minX, length),
                        row * length + firstCell(middle.x() + to - minX, length));
            }
        }
    }

    /** Cells that run x first, as a grid in the world. */
    Occupancy place(BitSet cells, Pose ego, double lookAhead) {
        double cos = Math.cos(ego.heading());
        double sin = Math.sin(ego.heading());
        Pose corner = Pose.of(ego.x() + minX * cos - minY * sin, ego.y() + minX * sin + minY * cos, ego.heading());
        return new Occupancy(corner, cell, length(), width(), lookAhead, cells);
    }

    /** The first of some cells whose middle is not before some metres from their edge. */
    private int firstCell(double metres, int count) {
        return (int) Math.max(0, Math.min(count, Math.ceil(metres / cell - 0.5)));
    }

    private static double nonZero(double value) {
        return Math.abs(value) < 1e-9 ? 1e-9 : value;
    }
}
