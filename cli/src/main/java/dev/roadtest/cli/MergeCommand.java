package dev.roadtest.cli;

import dev.roadtest.reports.Merge;
import dev.roadtest.spi.Check;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes a setting of the reports.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Override
    public Integer call() {
        if (!baseline.isEmpty()) {
            settings.put("baseline", baseline);
        }
        Merge.Merged merged = Merge.folders(shards, folder, settings);
        int[] counts = new int[Main.BROKEN + 1];
        int[] worst = {0};
        merged.summary().forEach(stored -> {
            int code = ResultTable.exitCode(stored.result());
            counts[code]++;
            if (code != Main.FAILED || !merged.knownFailures().containsKey(stored.id())) {
                worst[0] = Math.max(worst[0], code);
            }
        });
        merged.checks().forEach(check -> out().println(check.message()));
        out().println(counts[0] + " passed, " + counts[Main.FAILED] + " failed, "
                + (counts[Main.BAD_INPUT] + counts[Main.BROKEN]) + " errors; results are in " + folder);
        return Math.max(worst[0], merged.checks().stream().allMatch(Check::passed) ? 0 : Main.FAILED);
    }
}
