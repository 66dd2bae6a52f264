package dev.roadtest.benchmarks;

import dev.roadtest.api.Setting;
import dev.roadtest.reports.ResultFolderProvider;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Collision;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.RunInfo;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.Tick;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Prints what the reports alone cost a case, in processor time, when only failures keep their traces. The cases have 500
 * ticks and summary lines as long as the ALKS set's. One case in 20 fails.
 */
public final class StorageBenchmark {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private static final Settings KEEP_FAILURES = new Settings() {
        @Override
        public <T> T get(Setting<T> setting) {
            return setting.parse(given().getOrDefault(setting.key(), setting.defaultText()));
        }

        @Override
        public SortedMap<String, String> given() {
            return new TreeMap<>(Map.of("reports.traces", "failures", "reports.allure", "failures"));
        }
    };

    private StorageBenchmark() {}

    public static void main(String[] arguments) {
        List<Tick> ticks =
                IntStream.range(0, 500).mapToObj(SyntheticCases::tick).toList();
        Path out = Path.of(arguments[0]);
        // The first run only warms the JVM up.
        for (int cases : List.of(5000, 1000, 10_000, 100_000)) {
            Reporter reporter = new ResultFolderProvider()
                    .open(new RunInfo("benchmark", out, 7, KEEP_FAILURES, cases, false, Optional.empty()));
            long streaming = 0;
            for (int i = 0; i < cases; i++) {
                CaseResult result = result(i, i % 20 == 0);
                long start = THREADS.getCurrentThreadCpuTime();
                try (Reporter.TickListener listener = reporter.caseStarted(SyntheticCases.start(result.info()))) {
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
        Map<String, String> values = new TreeMap<>();
        for (int i = 0, rest = index; i < 7; i++, rest /= 6) {
            values.put("CutInVehicle_Parameter_Number_" + i, Integer.toString(rest % 6));
        }
        SortedMap<String, String> settings = new TreeMap<>(Map.of("planner", "mine", "simulator", "embedded"));
        IntStream.range(0, 52).forEach(i -> settings.put("criteria.setting-" + i, "off"));
        Collision collision = new Collision(
                "Target",
                8,
                index % 17,
                false,
                Collision.Responsibility.EGO,
                Collision.Preventability.UNPREVENTABLE,
                9,
                "",
                Double.NaN);
        Map<Metric, Double> metrics = Map.of(
                Metric.COLLISIONS,
                fails ? 1.0 : 0.0,
                Metric.MIN_GAP,
                fails ? 0.0 : 2.0,
                Metric.MIN_TTC,
                4.0,
                Metric.MAX_JERK,
                3.0,
                Metric.DURATION,
                8.0,
                Metric.COMPLETION,
                100.0);
        return SyntheticCases.result(
                "cut_in_variation.xosc" + values.entrySet().toString().replace(", ", ","),
                values,
                metrics,
                fails ? List.of(collision) : List.of(),
                settings);
    }
}
