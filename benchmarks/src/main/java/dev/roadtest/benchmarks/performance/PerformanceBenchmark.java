package dev.roadtest.benchmarks.performance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Prints the manual's table of speeds as Markdown, and exits with 1 if a row misses its target. */
public final class PerformanceBenchmark {
    private PerformanceBenchmark() {}

    /** Takes this checkout, esmini's binary, a checkout of 80a3c52, the ALKS folder, a Python with JAX, and the rows' numbers. */
    public static void main(String[] arguments) throws Exception {
        List<Path> paths = Stream.of(arguments)
                .limit(4)
                .map(name -> Path.of(name).toAbsolutePath())
                .toList();
        Path home = paths.get(0);
        Path work = Files.createDirectories(home.resolve("benchmarks/target/performance"));
        CommandRows commands = new CommandRows(home, paths.get(1), paths.get(2), paths.get(3), work);
        OptimiserRows optimiser = new OptimiserRows(home, arguments[4]);
        List<Callable<PerformanceRow>> rows = List.of(
                commands::coldPlay,
                commands::coldRun,
                commands::sweep,
                commands::plannerLoop,
                commands::cameraLoop,
                optimiser::againstJax,
                optimiser::shareOfPeak);

        System.out.println(Runtime.getRuntime().availableProcessors() + " cores, Java " + Runtime.version() + "\n");
        System.out.println(PerformanceRow.HEADING);
        boolean met = true;
        for (int number : Stream.of(arguments).skip(5).map(Integer::valueOf).toList()) {
            try {
                PerformanceRow row = rows.get(number - 1).call();
                System.out.println(row.markdown(number));
                met &= row.meetsTarget();
            } catch (IOException e) {
                System.out.println("| " + number + " | Not measured: " + e.getMessage() + " | | | | |");
                met = false;
            }
        }
        System.exit(met ? 0 : 1);
    }
}
