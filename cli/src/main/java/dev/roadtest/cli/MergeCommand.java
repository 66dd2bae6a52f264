package dev.roadtest.cli;

import dev.roadtest.reports.ShardMerger;
import dev.roadtest.spi.Check;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Joins the results of a run's shards, and refuses missing and doubled cases.")
final class MergeCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "DIR", description = "The shards' result folders.")
    private List<Path> shards = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The merged result folder.")
    private Path folder = Path.of("");

    @Option(names = "--baseline", paramLabel = "FILE", description = "Gates the merged run.")
    private String baseline = "";

    @Option(names = "--earlier", paramLabel = "DIR", description = "The accepted run's results, for the gate's diff.")
    private @Nullable String earlier;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes a setting of the reports.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Override
    public Integer call() {
        if (!baseline.isEmpty()) {
            settings.put("baseline", baseline);
        }
        if (earlier != null) {
            settings.put("reports.earlier", earlier);
        }
        ShardMerger.MergedRun merged = ShardMerger.folders(shards, folder, settings);
        RunTotals totals = new RunTotals();
        merged.summary()
                .forEach(stored -> totals.add(
                        stored.result(),
                        merged.knownFailures().apply(stored.result()).isPresent()));
        for (Check check : merged.checks()) {
            out().println(check.message());
            totals.add(check);
        }
        totals.print(out(), folder);
        return totals.exitCode();
    }
}
