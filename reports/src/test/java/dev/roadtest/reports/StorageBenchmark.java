package dev.roadtest.reports;

import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.Tick;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Prints what the reports alone cost a case, in processor time, when only failures keep their traces. The cases have 500
 * ticks and summary lines as long as the ALKS set's. Arguments: a folder, and one in how many cases fails.
 */
public final class StorageBenchmark {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private StorageBenchmark() {}

    public static void main(String[] arguments) {
        List<Tick> ticks =
                IntStream.range(0, 500).mapToObj(i -> Drives.tick(i, "Target")).toList();
        Path out = Path.of(arguments[0]);
        int oneIn = Integer.parseInt(arguments[1]);
        // The first run only warms the JVM up.
        for (int cases : List.of(5000, 1000, 10_000, 94_000)) {
            Reporter reporter = new ResultFolderProvider()
                    .open(Drives.run(out, cases, Map.of("reports.traces", "failures", "reports.allure", "failures")));
            long streaming = 0;
            for (int i = 0; i < cases; i++) {
                CaseResult result = result(i, i % oneIn == 0);
                long start = THREADS.getCurrentThreadCpuTime();
                try (Reporter.TickListener listener = reporter.caseStarted(Drives.start(result.info(), "Target"))) {
                    ticks.forEach(listener::tick);
                }
                reporter.caseFinished(result);
                streaming += THREADS.getCurrentThreadCpuTime() - start;
            }
            System.gc();
            long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
            long start = THREADS.getCurrentThreadCpuTime();
            reporter.runFinished();
            System.out.printf(
                    Locale.ROOT,
                    "%6d cases: %.3f ms each as they end, %.1f s to finish, %d MiB held%n",
                    cases,
                    streaming / 1e6 / cases,
                    (THREADS.getCurrentThreadCpuTime() - start) / 1e9,
                    heap >> 20);
        }
    }

    private static CaseResult result(int index, boolean fails) {
        Map<String, Integer> values = new TreeMap<>();
        for (int i = 0, rest = index; i < 7; i++, rest /= 6) {
            values.put("CutInVehicle_Parameter_Number_" + i, rest % 6);
        }
        Made made = Made.of("cut_in_variation.xosc" + values.entrySet());
        values.forEach(made::parameter);
        IntStream.range(0, 50).forEach(i -> made.setting("criteria.setting-" + i, "off"));
        return (fails ? made.colliding(index % 17) : made).result();
    }
}
