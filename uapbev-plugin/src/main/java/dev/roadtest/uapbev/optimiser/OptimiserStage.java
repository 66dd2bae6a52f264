package dev.roadtest.uapbev.optimiser;

import java.util.List;
import java.util.stream.Stream;

/** The parts of the paper's Algorithm 1, in order. Each names what {@link OptimiserBackend#inspect} gives for it. */
public enum OptimiserStage {
    /** Squared distances in cells, by frame, row and column. Only this stage runs just once a plan, and only for the paper's cost. */
    DISTANCES,
    /** Set-points, by set-point and sample. */
    SAMPLING,
    /** Coefficients, by coefficient and sample. */
    FRENET,
    /** Coefficients as before, then the residuals. */
    PROJECTION,
    /** The numbers of the samples with the least residuals. */
    CONSTRAINT_ELITES,
    /** Clearances by constraint elite and group of steps, then the costs without the MMD. */
    COSTS,
    /** The poses as driven, by step, channel and constraint elite, then the costs with those of the road and of lost progress. */
    ROLLOUTS,
    /** For the paper's cost: the constraint elites' squared MMDs, then their whole costs. */
    MMD,
    /** For the other costs: the intrusions, by future and constraint elite. */
    INTRUSIONS,
    /** The constraint elites' risks, then their whole costs. */
    RISK,
    /** The places of the cheapest among the constraint elites. */
    ELITES,
    /** For each mode: the mean, the covariance and its Cholesky factor. */
    UPDATE;

    /** The stages of one iteration in the paper, which knows neither road nor futures. */
    public static final List<OptimiserStage> REPEATED = without(ROLLOUTS, INTRUSIONS, RISK);

    /** Those of one iteration on a road. */
    static List<OptimiserStage> onRoad(CollisionMeasure measure) {
        return measure == CollisionMeasure.PAPER ? without(INTRUSIONS, RISK) : without(MMD);
    }

    private static List<OptimiserStage> without(OptimiserStage... others) {
        return Stream.of(values())
                .skip(1)
                .filter(stage -> !List.of(others).contains(stage))
                .toList();
    }
}
