package dev.roadtest.benchmarks.optimiser;

import dev.roadtest.uapbev.optimiser.BestSample;
import dev.roadtest.uapbev.optimiser.CpuBackend;
import dev.roadtest.uapbev.optimiser.OptimiserBackend;
import dev.roadtest.uapbev.optimiser.ReferenceWorkload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The plans that the JAX version and the Java code make of the reference workload, from the same seeds. */
public final class JaxComparison {
    private JaxComparison() {}

    /** Means over the seeds. */
    public record PlanQuality(double cost, double residual) {
        /** Rounding can swap two samples that are all but tied, and the searches then part. */
        public boolean isNoWorseThan(PlanQuality other) {
            return cost <= 1.002 * other.cost && residual <= other.residual + 0.002;
        }
    }

    public record TimedPlans(double milliseconds, PlanQuality quality) {}

    /** The method as the paper prints it, and then with the Java code's shortcuts. */
    public static List<TimedPlans> jax(String python, Path script, int seeds) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(python, "-B", script.toString(), Integer.toString(seeds))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(script + " failed");
        }
        return output.lines()
                .map(line -> Arrays.stream(line.split(" "))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .map(figures -> new TimedPlans(figures[0], new PlanQuality(figures[1], figures[2])))
                .toList();
    }

    public static PlanQuality java(int seeds) {
        BestSample solution = new BestSample();
        double cost = 0;
        double residual = 0;
        for (int seed = 0; seed < seeds; seed++) {
            try (OptimiserBackend backend =
                    CpuBackend.of(ReferenceWorkload.problem(ReferenceWorkload.sizes(1000), seed))) {
                backend.optimise(solution);
            }
            cost += solution.cost();
            residual += solution.residual();
        }
        return new PlanQuality(cost / seeds, residual / seeds);
    }
}
