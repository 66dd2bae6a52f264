package dev.roadtest.uapbev.optimiser;

/** The risk as plain loops. */
final class ScalarRisk extends RiskCost {
    ScalarRisk(OptimisationProblem problem) {
        super(problem);
    }

    @Override
    void addMmd(SampleBatch batch, int from, int to) {
        for (int place = 0; place < batch.rated; place++) {
            float first = 0;
            float second = 0;
            float third = 0;
            for (int future = from; future < to; future++) {
                float depth = batch.intrusions[future][place];
                float term = problem.futures.header(future, FutureSet.WEIGHT) * depth;
                first += term;
                second += term * depth;
                third += term * depth * depth;
            }
            batch.mmds[place] += FloatMath.sqrt(3 * (first * first + second * second) + third * third);
        }
    }

    @Override
    void addCvar(SampleBatch batch, int from, int to) {
        for (int place = 0; place < batch.rated; place++) {
            float least = Float.MAX_VALUE;
            for (int threshold = from; threshold <= to; threshold++) {
                float bar = threshold < to ? batch.intrusions[threshold][place] : 0;
                float beyond = 0;
                for (int future = from; future < to; future++) {
                    beyond += problem.futures.header(future, FutureSet.WEIGHT)
                            * FloatMath.max(batch.intrusions[future][place] - bar, 0);
                }
                least = FloatMath.min(least, bar + beyond / problem.riskTail);
            }
            batch.mmds[place] += least;
        }
    }

    @Override
    void addToCosts(SampleBatch batch) {
        for (int place = 0; place < batch.rated; place++) {
            batch.costs[place] =
                    batch.analytic[place] + FloatMath.max(problem.riskWeight * batch.mmds[place] - NEGLIGIBLE, 0);
        }
    }
}
