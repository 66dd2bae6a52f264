package dev.roadtest.cli;

import dev.roadtest.engine.run.Case;
import dev.roadtest.engine.run.Run;
import dev.roadtest.engine.run.Suite;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Runs a suite, and prints its results as they come. */
final class ResultTable {
    /** In a larger run only the cases that did not pass get a row, and only this many of them. */
    private static final int MOST_ROWS = 200;

    private final PrintWriter out;
    private final PrintWriter err;
    private final Set<String> warned = new HashSet<>();
    private int rows;

    ResultTable(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** Returns the exit code. */
    int run(Suite suite, Path folder) {
        List<Case> cases = suite.cases();
        suite.families().forEach(family -> family.leftOut().ifPresent(err::println));
        int[] counts = new int[Main.BROKEN + 1];
        int worst = 0;
        int known = 0;
        try (Run run = new Run(suite, cases, folder)) {
            out.println("verdict  time s  gap m  case");
            for (int i = 0; i < cases.size(); i++) {
                progress(i + " of " + cases.size());
                CaseResult result = run.take(cases.get(i));
                Optional<String> reason = run.knownFailure(result);
                if ((cases.size() <= MOST_ROWS || result.verdict() != Verdict.PASSED) && rows++ < MOST_ROWS) {
                    progress("");
                    print(result, reason);
                }
                counts[exitCode(result)]++;
                known += reason.isPresent() ? 1 : 0;
                worst = Math.max(worst, reason.isPresent() ? 0 : exitCode(result));
            }
            progress("");
            if (rows > MOST_ROWS) {
                out.println("... and " + (rows - MOST_ROWS) + " more that did not pass");
            }
            for (Check check : run.finish()) {
                out.println(System.lineSeparator() + check.message());
                worst = Math.max(worst, check.passed() ? 0 : Main.FAILED);
            }
        }
        out.println(counts[0] + " passed, " + counts[Main.FAILED] + " failed"
                + (known > 0 ? " (" + known + " known), " : ", ") + (counts[Main.BAD_INPUT] + counts[Main.BROKEN])
                + " errors; results are in " + folder);
        return worst;
    }

    @SuppressWarnings("SystemConsoleNull")
    private void progress(String text) {
        if (System.console() != null) {
            err.printf("\r%-24s\r", text);
        }
    }

    private void print(CaseResult result, Optional<String> known) {
        String verdict = result.verdict().name().toLowerCase(Locale.ROOT);
        out.printf(
                "%-7s %7s %6s  %s%n",
                verdict,
                figure(result, Metric.DURATION),
                figure(result, Metric.MIN_GAP),
                result.info().id());
        result.message().lines().forEach(line -> out.println("    " + line));
        result.checks().stream()
                .filter(check -> check.passed()
                        && check.name().equals("collision")
                        && !result.collisions().isEmpty())
                .forEach(check -> out.println("    " + check.message()));
        known.ifPresent(reason -> out.println("    known: " + reason));
        result.warnings().stream().filter(warned::add).forEach(line -> out.println("    " + line));
        if (result.verdict() == Verdict.PASSED) {
            result.unfiredEvents().forEach((event, cause) -> out.println("    " + event + " never fired: " + cause));
        } else {
            out.println("    rerun: " + result.info().rerun());
        }
    }

    private static String figure(CaseResult result, Metric metric) {
        Double value = result.metrics().get(metric);
        return value == null ? "-" : String.format(Locale.ROOT, "%.1f", value);
    }

    static int exitCode(CaseResult result) {
        return switch (result.verdict()) {
            case PASSED -> 0;
            case FAILED, SKIPPED -> Main.FAILED;
            case ERROR -> result.fault() == CaseResult.Fault.INPUT ? Main.BAD_INPUT : Main.BROKEN;
        };
    }
}
