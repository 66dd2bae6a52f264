package dev.roadtest.uapbev.planner;

import dev.roadtest.api.Box;
import dev.roadtest.api.Pose;
import dev.roadtest.api.VehicleLimits;
import dev.roadtest.uapbev.optimiser.RolloutClock;
import dev.roadtest.uapbev.prediction.ObstacleFuture;
import dev.roadtest.uapbev.prediction.PredictedObstacle;
import dev.roadtest.uapbev.prediction.SampledRoute;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * One planning problem, in SI units.
 *
 * @param origin the world's place from which the optimiser counts, so that single precision will do
 * @param cruise the speed to hold on a free road, by s
 * @param slowing the most m/s² that are spent on that
 * @param end the s that the ego's front must not pass
 * @param obstacles all but what follows the ego, which has to keep its own distance: fleeing it would mean not braking for the lead
 */
public record PlanningTask(
        FrenetState start,
        Pose origin,
        Box body,
        VehicleLimits limits,
        SampledRoute line,
        DoubleUnaryOperator cruise,
        double slowing,
        double end,
        List<PredictedObstacle> obstacles,
        List<ObstacleFuture> hidden) {
    /** Seconds between two steps of a plan. */
    static final double STEP = 0.1;

    static final int STEPS = 50;
    public static final double HORIZON = STEP * STEPS;

    /** The s of the ego's front. */
    public double front() {
        return start.s() + body.front();
    }

    /** Metres that the cruising speed makes until a step of the {@link RolloutClock}, but no fewer than some m/s do. */
    double freeDistance(int step, double slowest) {
        return RolloutClock.time(step) * Math.max(slowest, cruise.applyAsDouble(start.s()));
    }
}
