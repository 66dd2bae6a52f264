package dev.roadtest.reports;

import dev.roadtest.api.Setting;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.trace.ArrowMemory;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.ReporterProvider;
import dev.roadtest.spi.RunInfo;
import java.util.List;

/** Plugs the result folder into the engine. */
public final class ResultFolderProvider implements ReporterProvider {
    static final Setting<String> TRACES = Setting.choice(
            "reports.traces",
            List.of("all", "failures"),
            "Whose traces to keep: all cases', or only those of cases that did not pass.");

    @Override
    public List<Setting<?>> settings() {
        return List.of(TRACES);
    }

    @Override
    public Reporter open(RunInfo run) {
        ResultFolder folder = ResultFolder.fresh(run.out());
        try {
            // After clearing, so that a run that cannot start leaves no earlier verdicts behind.
            ArrowMemory.require();
            return new FolderReporter(folder, run, knownFailures(run.settings()));
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }
}
