package dev.roadtest.cli;

import dev.roadtest.engine.run.SuiteRun;
import dev.roadtest.engine.suite.ConcreteCase;
import dev.roadtest.engine.suite.Suite;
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

    private static final int SKIPPED_OF_A_CAUSE = 3;

    private final PrintWriter out;
    private final PrintWriter err;
    private final Set<String> warned = new HashSet<>();
    private int rows;
    private int skippedRows;
    private int unprinted;

    ResultTable(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** Returns the exit code. */
    int run(Suite suite, Path folder) {
        List<ConcreteCase> cases = suite.cases();
        suite.scenarios().forEach(scenarioCases -> scenarioCases.leftOut().ifPresent(err::println));
        RunTotals totals = new RunTotals();
        try (SuiteRun run = new SuiteRun(suite, cases, folder)) {
            out.println("verdict  simulated s  least gap m  case");
            for (int i = 0; i < cases.size(); i++) {
                progress(i + " of " + cases.size());
                CaseResult result = run.take(cases.get(i));
                Optional<String> reason = run.knownFailure(result);
                long ofItsCause = totals.add(result, reason.isPresent());
                if (cases.size() <= MOST_ROWS
                        || (result.verdict() != Verdict.PASSED && hasRoomFor(result, ofItsCause))) {
                    progress("");
                    print(result, reason);
                }
            }
            progress("");
            if (unprinted > 0) {
                out.println("... and " + unprinted + " more that did not pass");
            }
            for (Check check : run.finish()) {
                out.println(System.lineSeparator() + check.message());
                totals.add(check);
            }
        }
        totals.print(out, folder);
        return totals.exitCode();
    }

    /** Skipped cases are counted apart, so that many of them hide no failure. */
    private boolean hasRoomFor(CaseResult result, long ofItsCause) {
        boolean room = result.verdict() == Verdict.SKIPPED
                ? ofItsCause <= SKIPPED_OF_A_CAUSE && skippedRows++ < MOST_ROWS
                : rows++ < MOST_ROWS;
        unprinted += room ? 0 : 1;
        return room;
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
                "%-7s %12s %12s  %s%n",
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
}
