package dev.roadtest.cli;

import dev.roadtest.reports.store.Summary;
import dev.roadtest.reports.trace.Trace;
import java.nio.file.Path;
import java.util.Locale;

/** Prints simulated over wall time for one job on a folder of scenarios, with loading, warm-up and reports included. */
public final class ClosedLoopBenchmark {
    private ClosedLoopBenchmark() {}

    public static void main(String[] arguments) {
        Path out = Path.of("target/benchmark");
        long start = System.nanoTime();
        Invocation run = Invocation.of("run", arguments[0], "--jobs", 1, "--out", out);
        double wall = (System.nanoTime() - start) / 1e9;
        if (run.code() != 0) {
            throw new IllegalStateException(run.out() + run.err());
        }
        double simulated = Summary.read(out).cases().stream()
                .map(one -> Trace.read(out.resolve(one.trace().path())).frames())
                .mapToDouble(frames -> frames.get(frames.size() - 1).time())
                .sum();
        System.out.printf(
                Locale.ROOT, "%.0f s simulated in %.1f s: %.0f times real time%n", simulated, wall, simulated / wall);
    }
}
