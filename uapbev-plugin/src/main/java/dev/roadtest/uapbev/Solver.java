package dev.roadtest.uapbev;

/** Finds the motion for a task. One instance serves one case, so it may start from its last answer. */
interface Solver {
    /** Always answers: where no motion is safe, with the one that brakes hardest. */
    Plan solve(Task task);
}
