package dev.roadtest.benchmarks.performance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Watches the peak resident memory of this program's child processes, in MiB. It is NaN except on Linux. */
final class PeakMemory implements AutoCloseable {
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

    private final ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
    private final DoubleAccumulator peak = new DoubleAccumulator(PeakMemory::greater, Double.NaN);

    @SuppressWarnings("FutureReturnValueIgnored") // Closing ends the task.
    PeakMemory() {
        watcher.scheduleWithFixedDelay(
                () -> ProcessHandle.current().children().forEach(child -> peak.accumulate(of(child))),
                0,
                500,
                TimeUnit.MILLISECONDS);
    }

    /** One process' peak so far; NaN once it has ended. */
    static double of(ProcessHandle process) {
        try {
            Matcher line = PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return line.find() ? Long.parseLong(line.group(1)) / 1024.0 : Double.NaN;
        } catch (IOException ended) {
            return Double.NaN;
        }
    }

    /** The greater of those that are numbers. */
    static double greater(double one, double other) {
        return Double.isNaN(one) || other > one ? other : one;
    }

    /** That of the largest child so far. */
    double mebibytes() {
        return peak.get();
    }

    @Override
    public void close() {
        watcher.shutdownNow();
    }
}
