package dev.roadtest.benchmarks.performance;

import dev.roadtest.benchmarks.optimiser.JaxComparison;
import dev.roadtest.benchmarks.optimiser.OptimiserTimes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;

/**
 * The rows on the optimiser's reference workload.
 *
 * @param python one that has JAX
 */
record OptimiserRows(Path home, String python) {
    private static final int SEEDS = 20;

    /** A faster search that found worse plans would show nothing, so it has no ratio. */
    PerformanceRow againstJax() throws IOException, InterruptedException, RunnerException {
        double milliseconds;
        double mebibytes;
        try (PeakMemory memory = new PeakMemory()) {
            milliseconds = OptimiserTimes.median(OptimiserTimes.optimise("cpu", OptimiserTimes.SAMPLES));
            mebibytes = memory.mebibytes();
        }
        List<JaxComparison.TimedPlans> jax =
                JaxComparison.jax(python, home.resolve("benchmarks/jax_planner.py"), SEEDS);
        JaxComparison.TimedPlans shortcuts = jax.get(1);
        JaxComparison.PlanQuality java = JaxComparison.java(SEEDS);
        return new PerformanceRow(
                "The reference workload against JAX with our shortcuts",
                String.format(
                        Locale.ROOT,
                        "%.1f ms, cost %.3f; JAX %.0f ms, cost %.3f, and %.0f ms by the paper's method",
                        milliseconds,
                        java.cost(),
                        shortcuts.milliseconds(),
                        shortcuts.quality().cost(),
                        jax.get(0).milliseconds()),
                java.isNoWorseThan(shortcuts.quality()) ? shortcuts.milliseconds() / milliseconds : Double.NaN,
                20,
                "times JAX's speed",
                mebibytes);
    }

    PerformanceRow shareOfPeak() throws RunnerException {
        try (PeakMemory memory = new PeakMemory()) {
            double reached = OptimiserTimes.projectionGigaflops();
            double peak = OptimiserTimes.peakGigaflops();
            return new PerformanceRow(
                    "The projection's arithmetic, with no row passed over",
                    String.format(Locale.ROOT, "%.1f of one core's %.1f GFLOPS", reached, peak),
                    100 * reached / peak,
                    55,
                    "% of the peak FMA rate",
                    memory.mebibytes());
        }
    }
}
