package dev.roadtest.reports;

import dev.roadtest.reports.diff.RunDiff;
import dev.roadtest.reports.gate.AcceptedRun;
import dev.roadtest.reports.gate.Baseline;
import dev.roadtest.reports.gate.GateReport;
import dev.roadtest.reports.overview.OverviewPage;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.text.MarkupEscaper;
import dev.roadtest.reports.text.PageLink;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Links a gate's findings to a diff with the accepted run, if that run is at hand. The gate's verdict never depends on it.
 *
 * @param file the baseline's
 * @param earlier the accepted run's folder, if the user named it
 * @param replays how many cases get one
 */
record GateDiff(Baseline baseline, Path file, Optional<Path> earlier, int replays) {
    /** Writes the diff into the gated run's folder, and returns the report with its links. */
    GateReport link(GateReport report, ResultFolder folder, RunSummary summary) {
        RunDiff.delete(folder, OverviewPage.DIFF_FOLDER);
        if (report.changed().isEmpty()) {
            return report;
        }
        try {
            RunSummary accepted = earlier.map(named -> read(named, folder))
                    .or(() -> AcceptedRun.near(baseline, file, folder.root()))
                    .orElse(null);
            if (accepted == null) {
                return report;
            }
            RunDiff.DiffFiles files = new RunDiff(accepted, summary, chosen(report, summary))
                    .write(folder, OverviewPage.DIFF_FOLDER, replays, report.changed());
            GateReport linked = report.linked(new GateReport.DiffLinks(
                    folder.root(),
                    new PageLink(
                            OverviewPage.DIFF_FOLDER + files.page().getFileName(),
                            "What changed since the accepted run"),
                    files.links().andThen(link -> link.from(OverviewPage.DIFF_FOLDER))));
            return earlier.isEmpty() || AcceptedRun.gave(accepted, baseline)
                    ? linked
                    : linked.noting(
                            "The earlier run is not the one that the baseline was made from, so the diff may show other changes.");
        } catch (InputException e) {
            return report.noting("There is no diff: " + MarkupEscaper.markdownCell(String.valueOf(e.getMessage())));
        }
    }

    private static RunSummary read(Path named, ResultFolder folder) {
        if (ResultFolder.isSame(named, folder.root())) {
            throw new InputException(SourcePosition.of(named), "this folder holds the gated run itself");
        }
        return RunSummary.read(named);
    }

    /** The cases that a shard or a filter left out have not vanished. */
    private static Predicate<String> chosen(GateReport report, RunSummary summary) {
        if (!summary.run().narrowed()) {
            return id -> true;
        }
        Set<String> ids = new HashSet<>(report.changed());
        summary.forEach(stored -> ids.add(stored.id()));
        return ids::contains;
    }
}
