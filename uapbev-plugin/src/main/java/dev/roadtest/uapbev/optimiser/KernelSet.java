package dev.roadtest.uapbev.optimiser;

/** One thread's kernels for all the stages that work on each sample. */
record KernelSet(
        SamplingKernels sampling,
        ProjectionKernels projection,
        EliteKernel costs,
        EliteKernel rollouts,
        EliteKernel mmd,
        IntrusionKernels intrusions,
        RiskCost risk) {
    static KernelSet scalar(OptimisationProblem problem, DistanceFields fields) {
        return new KernelSet(
                new ScalarSampling(problem),
                new ScalarKernels(problem),
                new CostEvaluator(problem, fields),
                new Rollouts(problem),
                new MmdCollisionCost(problem),
                new ScalarIntrusions(problem),
                new ScalarRisk(problem));
    }

    /** The same, with vectors for the two stages that take most of the time. */
    KernelSet mixed(OptimisationProblem problem) {
        return new KernelSet(
                sampling, new VectorKernels(problem), costs, rollouts, mmd, new VectorIntrusions(problem), risk);
    }

    static KernelSet vector(OptimisationProblem problem, DistanceFields fields) {
        return new KernelSet(
                new VectorSampling(problem),
                new VectorKernels(problem),
                new VectorCosts(problem, fields),
                new VectorRollouts(problem),
                new VectorMmd(problem),
                new VectorIntrusions(problem),
                new VectorRisk(problem));
    }
}
