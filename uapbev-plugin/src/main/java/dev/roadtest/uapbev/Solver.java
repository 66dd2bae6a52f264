package dev.roadtest.uapbev;

/** Finds the motion for a task. One instance serves one case, so it may start from its last answer. */
interface Solver extends AutoCloseable {
    /** Always answers: where no motion is safe, with the least harmful that it finds. */
    Plan solve(Task task);

    @Override
    void close();
}
