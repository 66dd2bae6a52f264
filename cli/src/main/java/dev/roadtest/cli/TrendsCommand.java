package dev.roadtest.cli;

import dev.roadtest.reports.history.Trends;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "trends",
        description = "Adds stored runs to a history file, and shows scores, margins and flaky cases over builds.")
final class TrendsCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "DIR", description = "Result folders, the oldest first.")
    private List<Path> results = new ArrayList<>();

    @Option(
            names = "--history",
            required = true,
            paramLabel = "FILE",
            description = "The history; it is made if it does not exist.")
    private Path history = Path.of("");

    @Option(names = "--revision", paramLabel = "TEXT", description = "What these runs tested, such as a commit.")
    private String revision = "";

    @Override
    public Integer call() {
        for (RunSummary run : results.stream().map(RunSummary::read).toList()) {
            try (ResultFolder folder = ResultFolder.open(run.folder())) {
                out().println(Trends.record(history, run, revision, folder));
            }
        }
        return 0;
    }
}
