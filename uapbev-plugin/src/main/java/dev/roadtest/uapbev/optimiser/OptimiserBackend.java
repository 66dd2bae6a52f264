package dev.roadtest.uapbev.optimiser;

import java.util.List;

/** Runs the whole optimisation of one problem, again and again as that is refilled. One thread uses it at a time. */
public interface OptimiserBackend extends AutoCloseable {
    /** Says what it runs on, for the case's result. */
    String name();

    /** Takes in what the problem holds now. */
    void load();

    /** Runs one stage on what the stages before it left. */
    void run(OptimiserStage stage, int iteration);

    /** Hands over the last iteration's best sample. */
    void fetch(BestSample solution);

    /** A copy of what a stage has just written, by which back ends are compared. */
    float[] inspect(OptimiserStage stage);

    /** Whether it knows that the best sample so far costs nothing, so that further iterations would only keep it. */
    default boolean isUnbeatable() {
        return false;
    }

    /** May rate the first mode's mean alone, and gives whether that is the answer already. */
    default boolean trySeed() {
        return false;
    }

    /** The problem that it was made for. */
    OptimisationProblem problem();

    /** The paper's Algorithm 1. */
    default void optimise(BestSample solution) {
        load();
        if (problem().measure() == CollisionMeasure.PAPER) {
            run(OptimiserStage.DISTANCES, 0);
        }
        List<OptimiserStage> stages = problem().stages();
        boolean done = trySeed();
        for (int iteration = 0; !done && iteration < problem().sizes().iterations(); iteration++) {
            for (int i = 0; i < stages.size(); i++) {
                run(stages.get(i), iteration);
            }
            done = isUnbeatable();
        }
        fetch(solution);
    }

    @Override
    void close();
}
