package dev.roadtest.cli;

import dev.roadtest.engine.run.Case;
import dev.roadtest.engine.run.Run;
import dev.roadtest.engine.run.RunSettings;
import dev.roadtest.engine.run.Suite;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Runs cases and judges them.")
final class RunCommand extends Subcommand {
    @Mixin
    private Selection selection = new Selection();

    @Override
    public Integer call() {
        Suite suite = selection.suite();
        String named = suite.settings().get(RunSettings.OUT);
        Path folder = Path.of(named.isEmpty() ? "roadtest-results" : named);
        int[] counts = new int[Main.BROKEN + 1];
        int worst = 0;
        int done = 0;
        try (Run run = new Run(suite, suite.cases(), folder)) {
            out().println("verdict  time s  gap m  case");
            for (Case found : suite.cases()) {
                progress(done++ + " of " + suite.cases().size());
                CaseResult result = run.take(found);
                progress("");
                print(result);
                counts[exitCode(result)]++;
                worst = Math.max(worst, exitCode(result));
            }
        }
        out().println(counts[0] + " passed, " + counts[Main.FAILED] + " failed, "
                + (counts[Main.BAD_INPUT] + counts[Main.BROKEN]) + " errors; results are in " + folder);
        return worst;
    }

    private void progress(String text) {
        if (System.console() != null) {
            err().printf("\r%-24s\r", text);
        }
    }

    private void print(CaseResult result) {
        String verdict = result.verdict().name().toLowerCase(Locale.ROOT);
        out().printf(
                        "%-7s %7s %6s  %s%n",
                        verdict,
                        figure(result, Metric.DURATION),
                        figure(result, Metric.MIN_GAP),
                        result.info().id());
        result.message().lines().forEach(line -> out().println("    " + line));
        result.warnings().forEach(line -> out().println("    " + line));
        if (result.verdict() == Verdict.PASSED) {
            result.unfiredEvents().forEach((event, cause) -> out().println("    " + event + " never fired: " + cause));
        } else {
            out().println("    rerun: " + result.info().rerun());
        }
    }

    private static String figure(CaseResult result, Metric metric) {
        Double value = result.metrics().get(metric);
        return value == null ? "-" : String.format(Locale.ROOT, "%.1f", value);
    }

    private static int exitCode(CaseResult result) {
        return switch (result.verdict()) {
            case PASSED -> 0;
            case FAILED, SKIPPED -> Main.FAILED;
            case ERROR -> result.fault() == CaseResult.Fault.INPUT ? Main.BAD_INPUT : Main.BROKEN;
        };
    }
}
