package dev.roadtest.uapbev.planner;

import dev.roadtest.api.Observation;
import dev.roadtest.api.VehicleLimits;
import dev.roadtest.uapbev.prediction.SampledRoute;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/** The speed for a free road: the desired one, lowered for limits and curves ahead and for how far the ego can see. */
final class CruiseSpeed {
    private static final double LATERAL_ACCELERATION = 2.8;
    private static final double EASING = 1.3;

    /** M/s² of slowing down on a free road, and sideways in a bend that the ego comes upon too fast for that. */
    private static final double DECELERATION = 3;

    private static final double HARDEST_CORNERING = 4;

    /** Seconds from an obstacle's entering the range to full braking. */
    private static final double REACTION = 1;

    /** Metres before and after a place over which its curvature is averaged. */
    private static final int SMOOTHING = 2;

    private final VehicleLimits limits;
    private final double range;
    private final double fitting;
    private final Consumer<String> warnings;
    private boolean warned;

    CruiseSpeed(VehicleLimits limits, double range, Consumer<String> warnings) {
        this.limits = limits;
        this.range = range;
        this.warnings = warnings;
        double braking = 0.8 * Math.min(limits.maxDeceleration(), 9.81);
        double withinGrid = braking * (Math.sqrt(REACTION * REACTION + 2 * (range - 6) / braking) - REACTION);
        // Braking takes twice as long as driving the same distance, so the horizon covers a stop of twice its length.
        this.fitting = Math.min(withinGrid, 2 * braking * (PlanningTask.HORIZON - REACTION));
    }

    /** M/s for each s from the ego's on. */
    DoubleUnaryOperator speeds(Observation observation, SampledRoute line) {
        double s = Math.floor(observation.position().s());
        double top = top(observation, line.node(s).point().speedLimit());
        double fastest = Math.max(top, Math.abs(observation.ego().speed()));
        double[] speeds = new double[(int) (fastest * (fastest / (2 * EASING) + 3)) + 2];
        double squared = top * top;
        for (int i = speeds.length - 1; i >= 0; i--) {
            double curvature = curvature(line, s + i);
            double limit = Math.min(top, line.node(s + i).point().speedLimit());
            squared = Math.min(squared + 2 * EASING, Math.min(limit * limit, LATERAL_ACCELERATION / curvature));
            speeds[i] = Math.sqrt(squared);
        }
        return at -> speeds[Math.max(0, Math.min(speeds.length - 1, (int) (at - s)))];
    }

    /** The most m/s² by which to make for those speeds: more than usual only where a bend needs it. */
    static double deceleration(FrenetState start, SampledRoute line) {
        double squared = start.speed() * start.speed();
        double needed = DECELERATION;
        for (int ahead = 0; ahead < squared / (2 * DECELERATION); ahead++) {
            double excess = squared - HARDEST_CORNERING / curvature(line, Math.floor(start.s()) + ahead);
            needed = Math.max(needed, 1.1 * excess / (2 * Math.max(ahead, start.speed())));
        }
        return needed;
    }

    private static double curvature(SampledRoute line, double s) {
        SampledRoute.LineNode before = line.node(s - SMOOTHING);
        SampledRoute.LineNode after = line.node(s + SMOOTHING);
        return Math.abs(after.sin() * before.cos() - after.cos() * before.sin()) / (2 * SMOOTHING);
    }

    private double top(Observation observation, double limit) {
        double speed = Math.min(observation.desiredSpeed(), limits.maxSpeed());
        if (!warned && Math.min(speed, limit) > fitting) {
            warned = true;
            warnings.accept(String.format(
                    Locale.ROOT,
                    "uapbev keeps to %.1f m/s instead of %.1f m/s: from a higher speed it could not stop within its grid of %.0f m (uapbev.range) and its horizon of %.0f s",
                    fitting,
                    speed,
                    range,
                    PlanningTask.HORIZON));
        }
        return Math.max(0, Math.min(speed, fitting));
    }
}
