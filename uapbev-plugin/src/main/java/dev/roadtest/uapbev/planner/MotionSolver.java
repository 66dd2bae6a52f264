package dev.roadtest.uapbev.planner;

/** Finds the motion for a manoeuvre. One instance serves one case, so it may start from its last answers. */
public interface MotionSolver extends AutoCloseable {
    /** Begins a task some seconds after the last; infinitely many if its plans no longer hold. */
    void begin(PlanningTask task, double elapsed);

    /** Always answers: where no motion is safe, with the least harmful that it finds. */
    FrenetPlan solve(PlanningTask task, Manoeuvre manoeuvre);

    @Override
    void close();
}
