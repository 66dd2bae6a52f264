package dev.roadtest.cli;

import dev.roadtest.reports.StoredReports;
import dev.roadtest.spi.InputException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Makes the overview and the replays of stored results, and prints where they are.")
final class ReportCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "A run's result folder.")
    private Path results = Path.of("");

    @Option(
            names = "--replays",
            paramLabel = "N",
            description = "How many cases get a replay; by default as in the run.")
    private @Nullable Integer replays;

    @Override
    public Integer call() {
        if (replays != null && replays < 0) {
            throw new InputException("--replays cannot be negative");
        }
        out().println(StoredReports.pages(results, Optional.ofNullable(replays)));
        return 0;
    }
}
