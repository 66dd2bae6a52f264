package dev.roadtest.engine.search;

import dev.roadtest.engine.suite.RunSettings;
import dev.roadtest.engine.suite.ScenarioCases;
import dev.roadtest.support.AtomicFiles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;

/**
 * Writes failures as a suite: for each a distribution file with one set of values, and one {@code roadtest.yaml} with
 * the settings and the seeds that they failed with.
 */
public final class FailureSuiteWriter {
    private FailureSuiteWriter() {}

    /** Returns the files' names, in the order of the failures. */
    public static List<String> write(Path folder, ScenarioCases scenarioCases, List<SearchTrial> failures) {
        Map<String, Object> perFile = new LinkedHashMap<>();
        Path scenario = scenarioCases.variations().orElseThrow().scenarioFile();
        for (SearchTrial failure : failures) {
            String name = "failure-" + (perFile.size() + 1) + ".xosc";
            DistributionWriter.write(
                    folder.resolve(name),
                    scenario,
                    "Found by a search. It fails on: " + failure.symptom(),
                    List.of(failure.result().info().parameters()));
            perFile.put(
                    name,
                    Map.of(
                            RunSettings.CASE_SEED.key(),
                            Long.toString(failure.result().info().seed())));
        }
        Map<String, Object> settings = new LinkedHashMap<>(scenarioCases.caseSettings());
        settings.put("files", perFile);
        AtomicFiles.write(
                folder.resolve("roadtest.yaml"),
                new Dump(DumpSettings.builder()
                                .setDefaultFlowStyle(FlowStyle.BLOCK)
                                .build())
                        .dumpToString(settings));
        return List.copyOf(perFile.keySet());
    }
}
