package dev.roadtest.benchmarks.optimiser;

import dev.roadtest.uapbev.optimiser.CubicSpline;
import dev.roadtest.uapbev.optimiser.OptimiserSizes;
import dev.roadtest.uapbev.optimiser.ReferenceWorkload;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the optimiser's JMH benchmarks, each in a JVM of its own, and reads their results. */
public final class OptimiserTimes {
    /** The reference workload's. */
    public static final int SAMPLES = 1000;

    private OptimiserTimes() {}

    /** The rate of the projection's arithmetic on one core. Rows that cannot bind are worked out too, so that the count is exact. */
    public static double projectionGigaflops() throws RunnerException {
        RunResult result = run(
                options(OptimiserBenchmark.class, "stages").jvmArgsAppend("-Ddev.roadtest.projection.all-rows=true"));
        return projectionFlops(ReferenceWorkload.sizes(SAMPLES)) / stage(result, "projection") / 1e6;
    }

    /** One core's rate of nothing but fused multiply-adds. */
    public static double peakGigaflops() throws RunnerException {
        return PeakFlopsBenchmark.FLOPS / median(run(options(PeakFlopsBenchmark.class, "multiplyAndAdd"))) / 1e6;
    }

    static RunResult stages() throws RunnerException {
        return run(options(OptimiserBenchmark.class, "stages"));
    }

    public static RunResult optimise(String path, int samples) throws RunnerException {
        return run(options(OptimiserBenchmark.class, "optimise")
                .param("path", path)
                .param("samples", Integer.toString(samples))
                .addProfiler(GCProfiler.class));
    }

    /** The median of the iterations, in milliseconds. */
    public static double median(RunResult result) {
        return result.getPrimaryResult().getStatistics().getPercentile(50);
    }

    static double garbage(RunResult result) {
        return figure(result, "gc.alloc.rate.norm");
    }

    /** Milliseconds a plan. */
    static double stage(RunResult result, String name) {
        return figure(result, name) / figure(result, "plans") / 1e6;
    }

    private static double figure(RunResult result, String name) {
        return Objects.requireNonNull(result.getSecondaryResults().get(name)).getScore();
    }

    /** The additions and multiplications in {@code ScalarKernels}, without comparisons, roots and divisions. */
    private static double projectionFlops(OptimiserSizes sizes) {
        int clip = 33 * sizes.steps() + 39 * CubicSpline.SPANS;
        int move = 24 * sizes.steps() + 64 * CubicSpline.SPANS + 4 * CubicSpline.SPANS * CubicSpline.SPANS;
        int residual = 8 * (sizes.steps() + CubicSpline.SPANS);
        return (double) sizes.samples()
                * sizes.iterations()
                * ((clip + move) * sizes.projectionIterations() + clip + residual);
    }

    private static ChainedOptionsBuilder options(Class<?> type, String method) {
        return new OptionsBuilder()
                .include(type.getName() + "." + method)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .warmupIterations(4)
                .warmupTime(TimeValue.seconds(2))
                .measurementIterations(3)
                .measurementTime(TimeValue.seconds(3))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static RunResult run(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build()).runSingle();
    }
}
