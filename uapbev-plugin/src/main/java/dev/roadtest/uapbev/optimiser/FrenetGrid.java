package dev.roadtest.uapbev.optimiser;

/**
 * The shape of the occupancy grids, which lie in the Frenet frame with their columns along the route.
 *
 * @param interval seconds between two frames; the last frame holds from its time on
 * @param cell m
 * @param reach cells up to which distances are exact; all beyond counts as that far
 */
public record FrenetGrid(int frames, double interval, int columns, int rows, double cell, int reach) {
    /** Squared distances are kept in 16 bits. */
    public static final int MOST_REACH = 127;

    /** For a collision cost that reads no grid. */
    public static final FrenetGrid NONE = new FrenetGrid(1, 1, 2, 2, 1, 1);

    /** Checks that distances can be interpolated and stored. */
    public FrenetGrid {
        if (frames < 1 || columns < 2 || rows < 2 || reach < 1 || reach > MOST_REACH) {
            throw new IllegalArgumentException("a grid needs a frame, 2 x 2 cells and a reach of 1 to " + MOST_REACH);
        }
    }

    public int cells() {
        return frames * rows * columns;
    }

    /** The 64-bit words that hold one row's cells. */
    int words() {
        return (columns + 63) / 64;
    }

    /** Metres from a cell's middle to the edge of an occupied cell, given their squared distance in cells. */
    float metres(int squared) {
        return ((float) Math.sqrt(squared) - 0.5f) * (float) cell;
    }
}
