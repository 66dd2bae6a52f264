package dev.roadtest.benchmarks.optimiser;

import static dev.roadtest.benchmarks.optimiser.OptimiserTimes.SAMPLES;
import static dev.roadtest.benchmarks.optimiser.OptimiserTimes.garbage;
import static dev.roadtest.benchmarks.optimiser.OptimiserTimes.median;
import static dev.roadtest.benchmarks.optimiser.OptimiserTimes.optimise;
import static dev.roadtest.benchmarks.optimiser.OptimiserTimes.stage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;

/** Runs all of the optimiser's benchmarks and the JAX baseline, one after another, and holds them to their targets. */
public final class OptimiserTargets {
    private static final int SEEDS = 20;

    private boolean missed;

    private OptimiserTargets() {}

    /** Takes a Python that has JAX, and optionally {@code --cuda}. Run it from the project's top folder. */
    public static void main(String[] arguments) throws Exception {
        OptimiserTargets report = new OptimiserTargets();
        RunResult cores = optimise("cpu", SAMPLES);
        report.againstJax(arguments[0], median(cores));
        RunResult vector = optimise("vector", SAMPLES);
        double plain = median(optimise("plain", SAMPLES));
        report.target(
                plain >= 4 * median(vector),
                "One thread: vectors %.1f ms, plain loops %.1f ms, %.1f times",
                median(vector),
                plain,
                plain / median(vector));
        report.scaling(vector);
        report.target(
                Math.max(garbage(vector), garbage(cores)) < 1024,
                "Allocated per optimisation: %.0f bytes on one thread, %.0f on all",
                garbage(vector),
                garbage(cores));
        stages();
        if (List.of(arguments).contains("--cuda")) {
            for (int samples : new int[] {100, SAMPLES, 10_000}) {
                RunResult gpu = optimise("cuda", samples);
                print("CUDA, %d samples: %.2f ms, %.0f bytes allocated", samples, median(gpu), garbage(gpu));
            }
        }
        System.exit(report.missed ? 1 : 0);
    }

    private void againstJax(String python, double milliseconds) throws IOException, InterruptedException {
        List<JaxComparison.TimedPlans> jax = JaxComparison.jax(python, Path.of("benchmarks/jax_planner.py"), SEEDS);
        JaxComparison.PlanQuality java = JaxComparison.java(SEEDS);
        print(
                "Java on %d cores: %.1f ms, cost %.3f, residual %.4f",
                Runtime.getRuntime().availableProcessors(), milliseconds, java.cost(), java.residual());
        String format = "JAX, %s: %.0f ms, cost %.3f, residual %.4f; Java is %.1f times as fast";
        for (JaxComparison.TimedPlans run : jax) {
            boolean printed = run.equals(jax.get(0));
            double ratio = run.milliseconds() / milliseconds;
            Object[] figures = {
                printed ? "the paper's method" : "with our shortcuts",
                run.milliseconds(),
                run.quality().cost(),
                run.quality().residual(),
                ratio
            };
            if (printed) {
                target(ratio >= 10 && java.isNoWorseThan(run.quality()), format, figures);
            } else {
                print(format, figures);
            }
        }
    }

    /** Costs, MMD and distances take the same time for any number of samples, so it is the slopes that must agree. */
    private void scaling(RunResult middle) throws RunnerException {
        double few = median(optimise("vector", 100));
        double many = median(optimise("vector", 10_000));
        double low = 1000 * (median(middle) - few) / (SAMPLES - 100);
        double high = 1000 * (many - median(middle)) / (10_000 - SAMPLES);
        target(
                Math.abs(high / low - 1) < 0.2,
                "100, 1000 and 10000 samples: %.1f, %.1f and %.1f ms; each further sample %.1f, then %.1f us",
                few,
                median(middle),
                many,
                low,
                high);
    }

    private static void stages() throws RunnerException {
        RunResult result = OptimiserTimes.stages();
        for (String stage :
                List.of("distances", "sampling", "frenet", "projection", "selections", "costs", "mmd", "update")) {
            print("  %-10s %6.2f ms", stage, stage(result, stage));
        }
    }

    private void target(boolean met, String format, Object... figures) {
        missed |= !met;
        print((met ? "met:    " : "MISSED: ") + format, figures);
    }

    private static void print(String format, Object... figures) {
        System.out.println(String.format(Locale.ROOT, format, figures));
    }
}
