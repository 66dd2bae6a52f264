package dev.roadtest.uapbev;

import dev.roadtest.api.VehicleLimits;

/** The way from the ego's offset to a set-point, as a function of distance: a third-order filter that barely overshoots. */
final class LateralPath {
    /** Rad/s. A lane change takes about four seconds. */
    private static final double FREQUENCY = 1.1;
    /** Below this speed in m/s the path no longer tightens. */
    private static final double SLOW = 3;

    private static final double JERK = 2.5;
    private static final int POINTS = 200;

    private final double start;
    private final double spacing;
    private final double[] offset = new double[POINTS];
    private final double[] slope = new double[POINTS];
    private final double[] bend = new double[POINTS];

    LateralPath(State from, double target, VehicleLimits limits) {
        double speed = Math.max(from.speed(), SLOW);
        double k = FREQUENCY / speed;
        double quickest = JERK / (speed * speed * speed);
        double sharpest = Math.tan(Math.min(limits.maxSteering(), 1)) / Math.max(limits.wheelbase(), 0.1);
        start = from.s();
        spacing = speed * Task.STEP / 2;
        offset[0] = from.offset();
        slope[0] = from.slope();
        bend[0] = from.bend();
        for (int i = 1; i < POINTS; i++) {
            double error = Math.max(-4, Math.min(4, target - offset[i - 1]));
            double change = k * (k * (k * error - 2.47 * slope[i - 1]) - 2.43 * bend[i - 1]);
            double next = bend[i - 1] + spacing * Math.max(-quickest, Math.min(quickest, change));
            bend[i] = Math.max(-sharpest, Math.min(sharpest, next));
            slope[i] = slope[i - 1] + spacing * (bend[i - 1] + bend[i]) / 2;
            offset[i] = offset[i - 1] + spacing * (slope[i - 1] + slope[i]) / 2;
        }
    }

    double offset(double s) {
        return at(offset, s);
    }

    double slope(double s) {
        return at(slope, s);
    }

    double bend(double s) {
        return at(bend, s);
    }

    private double at(double[] values, double s) {
        double index = Math.max(0, Math.min((s - start) / spacing, POINTS - 1));
        int i = Math.min((int) index, POINTS - 2);
        return values[i] + (index - i) * (values[i + 1] - values[i]);
    }
}
