package dev.roadtest.uapbev.planner;

import dev.roadtest.uapbev.optimiser.CubicSpline;
import java.util.List;

/**
 * The solver's answer.
 *
 * @param cost on top of its manoeuvre's
 * @param risk by the collision measure
 * @param residual by how much it breaks its constraints, the longitudinal barrier among them
 */
public record FrenetPlan(
        CubicSpline along, CubicSpline across, LateralPath path, double cost, double risk, double residual) {
    /** M/s² from which braking is ever more urgent. */
    private static final double URGENT = 3.5;

    /** One for now and one for each step. A spline's acceleration cannot jump, so urgent braking is brought forward. */
    public List<FrenetState> states(FrenetState start) {
        List<FrenetState> states = start.follow(along, across, path);
        double soon = along.acceleration(CubicSpline.duration(0));
        double urgency = Math.max(0, Math.min(1, -soon / URGENT - 1));
        for (int k = 0; k * PlanningTask.STEP < CubicSpline.duration(0); k++) {
            FrenetState one = states.get(k);
            states.set(
                    k,
                    new FrenetState(
                            one.s(),
                            one.speed(),
                            one.acceleration() + urgency * Math.min(0, soon - one.acceleration()),
                            one.offset(),
                            one.slope(),
                            one.bend()));
        }
        return states;
    }
}
