package dev.roadtest.benchmarks.performance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * What another program took, from its start to its end.
 *
 * @param seconds of wall time
 * @param processorSeconds of all its threads; NaN except on Linux
 * @param mebibytes its peak resident memory; NaN except on Linux
 */
record TimedCommand(double seconds, double processorSeconds, double mebibytes) {
    private static final long LIMIT_NANOS = TimeUnit.MINUTES.toNanos(15);
    private static final long POLL_MILLIS = 10;

    /** Linux's unit of processor time. */
    private static final double TICKS_A_SECOND = 100;

    /** Runs it in a folder, where its output goes too. It must end with an exit code of at most {@code worstCode}. */
    static TimedCommand run(Path folder, int worstCode, List<?> words) throws IOException, InterruptedException {
        Path log = folder.resolve("output.txt");
        ProcessBuilder builder = new ProcessBuilder(
                        words.stream().map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        double before = childrensProcessorSeconds();
        long start = System.nanoTime();
        Process process = builder.start();
        double peak = Double.NaN;
        do {
            peak = PeakMemory.greater(peak, PeakMemory.of(process.toHandle()));
            if (System.nanoTime() - start > LIMIT_NANOS) {
                process.destroyForcibly();
            }
        } while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS));
        double seconds = (System.nanoTime() - start) / 1e9;
        if (process.exitValue() > worstCode) {
            throw new IOException(words.get(0) + " ended with " + process.exitValue() + "; its output is in " + log);
        }
        return new TimedCommand(seconds, childrensProcessorSeconds() - before, peak);
    }

    /** The one whose wall time is in the middle. */
    static TimedCommand median(List<TimedCommand> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(TimedCommand::seconds))
                .toList()
                .get(runs.size() / 2);
    }

    String times() {
        return String.format(Locale.ROOT, "%.2f s (CPU %.2f s)", seconds, processorSeconds);
    }

    private static double childrensProcessorSeconds() {
        try {
            String stat = Files.readString(Path.of("/proc/self/stat"));
            String[] afterName = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            return (Long.parseLong(afterName[13]) + Long.parseLong(afterName[14])) / TICKS_A_SECOND;
        } catch (IOException notLinux) {
            return Double.NaN;
        }
    }
}
