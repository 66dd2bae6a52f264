package dev.roadtest.uapbev.recording;

import java.util.List;

/** A road user's speed over time, in m/s and seconds. A change replaces any earlier one that is still under way. */
record SpeedScript(double initial, List<ScriptedSpeedChange> changes) {
    /** Seconds between two of {@link #distances}. */
    static final double STEP = 0.1;

    /** {@code rate} is in m/s² and positive. */
    record ScriptedSpeedChange(double time, double target, double rate) {}

    static SpeedScript steady(double speed) {
        return new SpeedScript(speed, List.of());
    }

    /** Metres travelled at each step up to some time. */
    double[] distances(double duration) {
        double[] distances = new double[(int) (duration / STEP) + 1];
        double now = initial;
        for (int i = 1; i < distances.length; i++) {
            double next = now;
            for (ScriptedSpeedChange change : changes) {
                if (change.time() < i * STEP) {
                    double most = change.rate() * STEP;
                    next = now + Math.max(-most, Math.min(most, change.target() - now));
                }
            }
            distances[i] = distances[i - 1] + (now + next) / 2 * STEP;
            now = next;
        }
        return distances;
    }

    double distanceAt(double time) {
        double[] distances = distances(time);
        return distances[distances.length - 1];
    }
}
