package dev.roadtest.uapbev.optimiser;

/** The instants at which samples meet futures: every 0.25 s along the spline, and then every 0.5 s. */
public final class RolloutClock {
    public static final int SPLINE_STEPS = 20;
    public static final int STEPS = 34;

    private RolloutClock() {}

    /** Seconds from now. Step -1 is now. */
    public static float time(int step) {
        return step < SPLINE_STEPS ? 0.25f * (step + 1) : 0.5f * (step - 9);
    }

    /** Seconds since the step before. */
    public static float interval(int step) {
        return step < SPLINE_STEPS ? 0.25f : 0.5f;
    }

    /** How many steps there are up to a time, with the share of the next one. */
    public static double stepsUntil(double time) {
        return Math.min(STEPS, time <= CubicSpline.HORIZON ? 4 * time : 2 * time + 10);
    }

    /** A later intrusion counts less, as there is time to plan again. */
    static float discount(int step) {
        return 1 / (1 + time(step) * (0.15f + 0.05f * time(step)));
    }
}
