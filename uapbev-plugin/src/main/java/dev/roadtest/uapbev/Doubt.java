package dev.roadtest.uapbev;

import dev.roadtest.uapbev.calibration.Calibration;
import dev.roadtest.uapbev.perception.Perception;
import java.util.Arrays;

/** How much nearer than predicted an obstacle may be: the error that only one in twenty is worse than. */
final class Doubt {
    private final double[] metres;

    /** Takes each prediction step's quantiles, as {@link Uncertainty#errors} gives them. */
    Doubt(double[][] errors) {
        metres = Arrays.stream(errors)
                .mapToDouble(step -> Math.max(0, -step[Calibration.tail(step.length)]))
                .toArray();
    }

    /** Metres, some seconds from now. Past the last step it stays. */
    double at(double time) {
        double steps = Math.min(time / Perception.FRAME_INTERVAL, metres.length - 1);
        int before = (int) steps;
        return metres[before] + (steps - before) * (metres[(int) Math.ceil(steps)] - metres[before]);
    }
}
