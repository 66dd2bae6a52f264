package dev.roadtest.uapbev.optimiser;

import java.nio.ByteBuffer;

/** The route ahead of the ego at even distances, with all that places a sample in the world and on the road. */
public final class RouteTable {
    public static final int ROWS = 128;

    /** The line's place from the ego's, and the cosine and sine of its heading. */
    public static final int X = 0;

    public static final int Y = 1;
    public static final int COS = 2;
    public static final int SIN = 3;

    /** Metres that are added to each sample's offset, and their derivative. */
    public static final int SHIFT = 4;

    public static final int SLOPE = 5;

    /** The offsets between which the reference point has the body on the road. */
    public static final int RIGHT = 6;

    public static final int LEFT = 7;

    /** The same for the middle of the front, square to the line at the reference point. */
    public static final int NOSE_RIGHT = 8;

    public static final int NOSE_LEFT = 9;

    static final int COLUMNS = 10;
    static final int BYTES = Float.BYTES * (2 + ROWS * COLUMNS);

    final float[] values = new float[ROWS * COLUMNS];
    float first;
    float perMetre = 1;

    /** Puts the first row some metres from the ego, which is at or past it, and the others a spacing apart. */
    public void span(double start, double spacing) {
        first = (float) start;
        perMetre = (float) (1 / spacing);
    }

    public void set(int row, int column, double value) {
        values[row * COLUMNS + column] = (float) value;
    }

    /** Appends it as the CUDA kernels' {@code struct RouteTable}. */
    void write(ByteBuffer out) {
        out.putFloat(first).putFloat(perMetre);
        FloatMath.write(values, out);
    }
}
