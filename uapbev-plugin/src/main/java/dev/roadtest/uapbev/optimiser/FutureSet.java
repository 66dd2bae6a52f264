package dev.roadtest.uapbev.optimiser;

import java.nio.ByteBuffer;

/** The obstacles' weighted futures. Each is a box at every step of the {@link RolloutClock}, placed from the ego's reference point. */
public final class FutureSet {
    public static final int MOST = 160;

    /** A future's header: its probability, and the least intrusion that its recourse counts as. */
    static final int WEIGHT = 0;

    static final int PRICE = 1;

    /** The recourse's ordinal, the number of steps, and 1 if it is its obstacle's last future. */
    static final int RECOURSE = 2;

    static final int STEPS = 3;
    static final int LAST = 4;
    static final int HEADER = 5;

    /** A step: the centre, the heading's cosine and sine, the velocity, and half the length and width. */
    static final int BOX = 8;

    static final int SIZE = HEADER + BOX * RolloutClock.STEPS;

    final float[] values = new float[MOST * SIZE];
    int count;

    public void clear() {
        count = 0;
    }

    /** How many more fit in. */
    public int room() {
        return MOST - count;
    }

    /**
     * Begins a future of the present obstacle. What the weights of an obstacle's futures lack of 1 is the chance that it does no harm.
     *
     * @param price the intrusion that the ego would as soon have as use the recourse
     */
    @SuppressWarnings("EnumOrdinal") // It numbers the rollouts.
    public void begin(double weight, Recourse recourse, double price) {
        int at = count++ * SIZE;
        values[at + WEIGHT] = (float) weight;
        values[at + PRICE] = (float) price;
        values[at + RECOURSE] = recourse.ordinal();
        values[at + STEPS] = 0;
        values[at + LAST] = 0;
    }

    /** Adds the next step to the last future. */
    public void box(
            double x,
            double y,
            double cos,
            double sin,
            double velocityX,
            double velocityY,
            double length,
            double width) {
        int header = (count - 1) * SIZE;
        int at = header + HEADER + BOX * (int) values[header + STEPS]++;
        values[at] = (float) x;
        values[at + 1] = (float) y;
        values[at + 2] = (float) cos;
        values[at + 3] = (float) sin;
        values[at + 4] = (float) velocityX;
        values[at + 5] = (float) velocityY;
        values[at + 6] = (float) (length / 2);
        values[at + 7] = (float) (width / 2);
    }

    /** Makes the next future another obstacle's. */
    public void endObstacle() {
        if (count > 0) {
            values[(count - 1) * SIZE + LAST] = 1;
        }
    }

    float header(int future, int field) {
        return values[future * SIZE + field];
    }

    void write(ByteBuffer out) {
        for (int i = 0; i < count * SIZE; i++) {
            out.putFloat(values[i]);
        }
    }
}
