package dev.roadtest.cli;

import dev.roadtest.reports.StoredReports;
import dev.roadtest.reports.gate.GateReport;
import dev.roadtest.reports.gate.RegressionGate;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "gate", description = "Compares a run with a baseline, and prints a Markdown table, worst first.")
final class GateCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "A run's result folder.")
    private Path results = Path.of("");

    @Option(
            names = "--baseline",
            required = true,
            paramLabel = "FILE",
            description = "What the baseline command wrote.")
    private Path baseline = Path.of("");

    @Option(names = "--earlier", paramLabel = "DIR", description = "The accepted run's results, for the gate's diff.")
    private @Nullable Path earlier;

    @Override
    public Integer call() {
        GateReport report = RegressionGate.compare(baseline, results);
        try {
            report = StoredReports.publish(report, baseline, results, Optional.ofNullable(earlier));
        } catch (BrokenException | InputException e) {
            // Stored results are often read-only, and the verdict does not depend on this copy.
            err().println("warning: the table was not added to the result folder: " + e.getMessage());
        }
        out().print(report.check().message());
        out().flush();
        return report.passed() ? 0 : Main.FAILED;
    }
}
