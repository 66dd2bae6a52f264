package dev.roadtest.uapbev.optimiser;

/** What the ego can still do if a future comes true. Each kind has its own rollout of every sample. */
public enum Recourse {
    /** Nothing: the sample is driven as it is. */
    NONE(RolloutClock.STEPS),
    /** The future begins now. The ego sees that, and brakes fully along its path after 0.75 s. */
    BRAKE_SOON(3),
    /** It begins in 1.5 s, and the ego brakes as long after that. */
    BRAKE_LATER(9);

    /** Seconds from now at which a future with {@link #BRAKE_LATER} begins. */
    public static final double LATER = 1.5;

    /** The first step that it brakes in. */
    final int braking;

    Recourse(int braking) {
        this.braking = braking;
    }
}
