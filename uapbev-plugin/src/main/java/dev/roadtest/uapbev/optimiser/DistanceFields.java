package dev.roadtest.uapbev.optimiser;

import java.util.Arrays;

/**
 * Each frame's exact Euclidean distance transform, up to the grid's reach. Only cells within reach of an occupied one are
 * touched, so an empty road costs next to nothing.
 */
final class DistanceFields {
    /** Cells by which a vector may run past the end of a row. */
    static final int SLACK = 32;

    /** The values that {@link #cell} writes. */
    static final int CELL = 6;

    private final OptimisationProblem problem;
    private final int columns;
    private final int rows;
    private final int reach;
    private final short far;
    private final float[] metres;
    /** By frame, then row and column. */
    private final short[][] squares;
    /** By frame: one run's squared distances along its own row. */
    private final short[][] profiles;
    /** By frame and row: the first column that was written, and the one after the last. */
    private final int[][] from;

    private final int[][] to;
    /** By frame: the first and last column that bound all that is not far. */
    private final int[][] bounds;

    DistanceFields(OptimisationProblem problem) {
        this.problem = problem;
        FrenetGrid grid = problem.grid;
        columns = grid.columns();
        rows = grid.rows();
        reach = grid.reach();
        far = (short) (reach * reach);
        metres = new float[far + 1];
        for (int squared = 0; squared <= far; squared++) {
            metres[squared] = grid.metres(squared);
        }
        squares = new short[grid.frames()][rows * columns + SLACK];
        Arrays.stream(squares).forEach(frame -> Arrays.fill(frame, far));
        profiles = new short[grid.frames()][columns + SLACK];
        from = new int[grid.frames()][rows];
        to = new int[grid.frames()][rows];
        bounds = new int[grid.frames()][2];
    }

    void transform(int frame, ProjectionKernels kernels) {
        for (int row = 0; row < rows; row++) {
            if (from[frame][row] < to[frame][row]) {
                Arrays.fill(squares[frame], row * columns + from[frame][row], row * columns + to[frame][row], far);
            }
            from[frame][row] = columns;
            to[frame][row] = 0;
        }
        bounds[frame][0] = Integer.MAX_VALUE;
        bounds[frame][1] = Integer.MIN_VALUE;
        int words = problem.grid.words();
        for (int row = 0; row < rows; row++) {
            int at = (frame * rows + row) * words;
            int first = next(at, 0, 0);
            while (first < columns) {
                int end = next(at, first, -1);
                stamp(frame, row, first, end - 1, kernels);
                first = next(at, end, 0);
            }
        }
    }

    /** Whether all places up to some columns from one are surely as far as can be, in any of the grid's rows. */
    boolean isClear(int frame, float column, float span) {
        int[] box = bounds[frame];
        return column + span < box[0] || column - span > box[1];
    }

    /** Metres that stand for any greater distance. */
    float far() {
        return metres[far];
    }

    /** Metres to the nearest occupied cell, interpolated at a place whose whole numbers are the cells' middles. */
    float at(int frame, float column, float row) {
        if (!holds(column, row)) {
            return metres[far];
        }
        int i = (int) column;
        int j = (int) row;
        short[] field = squares[frame];
        int at = j * columns + i;
        float along = column - i;
        float near = metres[field[at]];
        float beyond = metres[field[at + columns]];
        near += along * (metres[field[at + 1]] - near);
        beyond += along * (metres[field[at + columns + 1]] - beyond);
        return near + (row - j) * (beyond - near);
    }

    /** Writes, a stride apart, what {@link #at} interpolates: the metres at four cells' middles, and the shares of a column and of a row. */
    void cell(int frame, float column, float row, float[] out, int first, int stride) {
        if (!holds(column, row)) {
            for (int value = 0; value < CELL; value++) {
                out[first + value * stride] = value < 4 ? metres[far] : 0;
            }
            return;
        }
        short[] field = squares[frame];
        int at = ((int) row) * columns + (int) column;
        out[first] = metres[field[at]];
        out[first + stride] = metres[field[at + 1]];
        out[first + 2 * stride] = metres[field[at + columns]];
        out[first + 3 * stride] = metres[field[at + columns + 1]];
        out[first + 4 * stride] = column - (int) column;
        out[first + 5 * stride] = row - (int) row;
    }

    float[] squares() {
        float[] all = new float[problem.grid.cells()];
        for (int i = 0; i < all.length; i++) {
            all[i] = squares[i / (rows * columns)][i % (rows * columns)];
        }
        return all;
    }

    private boolean holds(float column, float row) {
        return column >= 0 && row >= 0 && column < columns - 1 && row < rows - 1;
    }

    /** The first column from one on that is occupied or, with all bits of {@code flip} set, free. */
    private int next(int firstWord, int column, long flip) {
        for (int at = column; at < columns; at = (at | 63) + 1) {
            long bits = (problem.cells[firstWord + at / 64] ^ flip) >>> (at % 64);
            if (bits != 0) {
                return Math.min(columns, at + Long.numberOfTrailingZeros(bits));
            }
        }
        return columns;
    }

    /** Lowers all cells round one run of occupied cells to their distance from it. */
    private void stamp(int frame, int row, int first, int last, ProjectionKernels kernels) {
        int begin = Math.max(0, first - reach + 1);
        int end = Math.min(columns, last + reach);
        int[] box = bounds[frame];
        box[0] = Math.min(box[0], first - reach);
        box[1] = Math.max(box[1], last + reach);
        short[] profile = profiles[frame];
        for (int column = begin; column < end; column++) {
            int apart = Math.max(0, Math.max(first - column, column - last));
            profile[column - begin] = (short) (apart * apart);
        }
        Arrays.fill(profile, end - begin, end - begin + SLACK, far);
        for (int other = Math.max(0, row - reach + 1); other < Math.min(rows, row + reach); other++) {
            short rise = (short) ((other - row) * (other - row));
            kernels.lower(squares[frame], other * columns + begin, profile, end - begin, rise);
            from[frame][other] = Math.min(from[frame][other], begin);
            to[frame][other] = Math.max(to[frame][other], end);
        }
    }
}
