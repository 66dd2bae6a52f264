package dev.roadtest.reports;

import dev.roadtest.reports.gate.Baseline;
import dev.roadtest.reports.gate.GateReport;
import dev.roadtest.reports.gate.KnownFailures;
import dev.roadtest.reports.picture.ReplayPage;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.reports.trace.Trace;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes the pages of a run that ended earlier, also under an earlier release. */
public final class StoredReports {
    private StoredReports() {}

    /**
     * Writes the overview, the maps and the replays anew. A trace that is missing or altered gets no replay.
     *
     * @param replays how many cases get one; by default as many as the run asked for
     * @return the overview
     */
    public static Path pages(Path results, Optional<Integer> replays) {
        RunSummary summary = RunSummary.read(results);
        summary.requireUnaltered();
        RunPages pages = new RunPages(replays.orElseGet(() -> pictures(summary)));
        summary.forEach(stored -> pages.add(stored, false));
        try (ResultFolder folder = ResultFolder.open(results)) {
            for (StoredCase stored : pages.replayed()) {
                StoredTrace trace = Objects.requireNonNull(stored.trace());
                if (trace.verify(results) == StoredTrace.TraceState.INTACT) {
                    folder.write(
                            ReplayPage.path(stored.result().info()),
                            ReplayPage.render(stored.result(), Trace.read(results.resolve(trace.path()))));
                }
            }
            return pages.write(
                    folder,
                    summary,
                    Optional.empty(),
                    Stream.concat(GateReport.storedIn(results).stream(), RunChecks.nothingJudged(summary).stream())
                            .toList(),
                    pages.drawMaps());
        }
    }

    /**
     * Adds a gate's findings to the result folder: its table, its diff and the overview.
     *
     * @param earlier the accepted run's folder, if the user named it
     * @return the report, with links to the diff if there is one
     */
    public static GateReport publish(GateReport report, Path baselineFile, Path results, Optional<Path> earlier) {
        Baseline baseline = Baseline.read(baselineFile);
        RunSummary summary = RunSummary.read(results);
        try (ResultFolder folder = ResultFolder.open(results)) {
            GateReport linked =
                    new GateDiff(baseline, baselineFile, earlier, pictures(summary)).link(report, folder, summary);
            linked.publish(folder);
            KnownFailures known = baseline.knownFailures();
            RunPages pages = new RunPages(pictures(summary));
            summary.forEach(
                    stored -> pages.add(stored, known.reason(stored.result()).isPresent()));
            pages.write(folder, summary, Optional.of(linked), List.of(), pages.drawMaps());
            return linked;
        }
    }

    private static int pictures(RunSummary summary) {
        return ReportSettings.of(summary.run().settings()).get(ReportSettings.PICTURES);
    }
}
