package dev.roadtest.cli;

import dev.roadtest.reports.diff.RunDiff;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.support.Glob;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = "Lays two runs side by side: what got worse, and the tick at which the drives part.")
final class DiffCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "BEFORE", description = "The earlier run's result folder.")
    private Path before = Path.of("");

    @Parameters(index = "1", paramLabel = "NOW", description = "The later run's result folder.")
    private Path now = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "Where index.html goes; roadtest-diff by default.")
    private Path target = Path.of("roadtest-diff");

    @Option(names = "--cases", paramLabel = "PATTERN", description = "The ids to compare; * stands for any text.")
    private String cases = "*";

    @Option(names = "--replays", paramLabel = "N", description = "How many changed cases get a replay; 100 by default.")
    private int replays = 100;

    @Override
    public Integer call() {
        if (replays < 0) {
            throw new InputException("--replays cannot be negative");
        }
        if (RunSummary.exists(target)) {
            throw new InputException(
                    SourcePosition.of(target), "this holds a run's results; the diff needs a folder of its own");
        }
        RunDiff diff = new RunDiff(
                RunSummary.read(before),
                RunSummary.read(now),
                Glob.compile(cases).asMatchPredicate());
        if (diff.isEmpty()) {
            throw new InputException("no case of either run matches '" + cases + "'");
        }
        try (ResultFolder folder = ResultFolder.open(target)) {
            Path page = diff.write(folder, "", replays, List.of()).page();
            diff.warnings().forEach(warning -> err().println("warning: " + warning));
            out().println(diff.tally());
            out().println(page);
        }
        return 0;
    }
}
