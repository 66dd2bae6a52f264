package dev.roadtest.uapbev.prediction;

import dev.roadtest.uapbev.optimiser.RolloutClock;

/** An obstacle's centre and heading in the world, now and at each step of the {@link RolloutClock}. */
public final class PredictedPath {
    static final int POINTS = RolloutClock.STEPS + 1;

    /** By point: x, y, and the heading's cosine and sine. */
    private final double[] poses = new double[4 * POINTS];

    void set(int point, double x, double y, double cos, double sin) {
        poses[4 * point] = x;
        poses[4 * point + 1] = y;
        poses[4 * point + 2] = cos;
        poses[4 * point + 3] = sin;
    }

    /** Writes x, y and the heading's cosine and sine at a time from now. Before now it is at its start, and past the last step at its end. */
    public void at(double time, double[] out) {
        for (int i = 0; i < 4; i++) {
            out[i] = between(poses, 4, i, time);
        }
    }

    /** Interpolates one of several values that each point has. */
    static double between(double[] values, int each, int which, double time) {
        double steps = RolloutClock.stepsUntil(Math.max(0, time));
        int before = Math.min((int) steps, POINTS - 2);
        int at = each * before + which;
        return values[at] + (steps - before) * (values[at + each] - values[at]);
    }
}
