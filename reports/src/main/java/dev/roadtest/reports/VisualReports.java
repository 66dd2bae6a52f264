package dev.roadtest.reports;

import dev.roadtest.reports.allure.AllureResults;
import dev.roadtest.reports.gate.GateReport;
import dev.roadtest.reports.picture.ReplayPage;
import dev.roadtest.reports.picture.SignalPlots;
import dev.roadtest.reports.picture.TopDownView;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.StoredRun;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.reports.text.HtmlBuilder;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What people look at: an Allure result as each case ends and, at the run's end, the {@link RunPages} and their pictures
 * in Allure. Thread-safe.
 */
final class VisualReports {
    private static final String SVG = "image/svg+xml";

    private final ResultFolder folder;
    private final AllureResults allure;
    private final ReportSettings.Retention inAllure;
    private final Function<CaseResult, Optional<String>> knownFailures;
    private final RunPages pages;

    /** When each case ended that may get a replay, and with it a second Allure result in place of its first. */
    private final Map<String, Instant> ends = new HashMap<>();

    VisualReports(
            ResultFolder folder,
            StoredRun run,
            Settings settings,
            Function<CaseResult, Optional<String>> knownFailures) {
        this.folder = folder;
        this.knownFailures = knownFailures;
        pages = new RunPages(settings.get(ReportSettings.PICTURES));
        inAllure = ReportSettings.allure(settings, run.selected());
        folder.requireFree(ReplayFiles.INDEX);
        allure = new AllureResults(folder);
        allure.describe(run, TextFormats.words(inAllure) + " of " + run.selected());
    }

    void add(StoredCase stored) {
        Instant end = Instant.now();
        showInAllure(stored, end, List.of());
        boolean known = knownFailures.apply(stored.result()).isPresent();
        synchronized (this) {
            if (pages.add(stored, known)) {
                ends.put(stored.id(), end);
            }
        }
    }

    /** Shows a check on the whole run that has only its message to show. */
    void add(Check check) {
        allure.addRunCheck(
                check, new HtmlBuilder().element("p", check.message()).toString(), List.of());
    }

    /** Takes the checks on the whole run, of which the gate has a section of its own. */
    synchronized void draw(RunSummary summary, Optional<GateReport> gate, List<Check> checks) {
        Map<String, String> maps = pages.drawMaps();
        for (StoredCase stored : pages.replayed()) {
            draw(
                    stored,
                    Objects.requireNonNull(ends.get(stored.id())),
                    maps.get(stored.result().info().file()));
        }
        allure.categorise(pages.causes());
        pages.write(
                folder,
                summary,
                gate,
                checks.stream()
                        .filter(check -> !check.name().equals(GateReport.CHECK))
                        .toList(),
                maps);
    }

    private void draw(StoredCase stored, Instant end, @Nullable String map) {
        Trace trace = Trace.read(
                folder.root().resolve(Objects.requireNonNull(stored.trace()).path()));
        String page = ReplayPage.path(stored.result().info());
        folder.write(page, ReplayPage.render(stored.result(), trace));
        if (inAllure.covers(stored.verdict()) && !trace.frames().isEmpty()) {
            List<AllureResults.AllureAttachment> attachments = new ArrayList<>();
            attachments.add(allure.attach(stored.id(), "Plots", SVG, "svg", SignalPlots.draw(trace)));
            attachments.add(allure.attach(stored.id(), "From above", SVG, "svg", TopDownView.draw(trace)));
            attachments.add(allure.attachFile("Replay", "text/html", page));
            if (map != null) {
                attachments.add(allure.attach(stored.id(), "Pass/fail map", SVG, "svg", map));
            }
            showInAllure(stored, end, attachments);
        }
    }

    private void showInAllure(StoredCase stored, Instant end, List<AllureResults.AllureAttachment> drawn) {
        if (!inAllure.covers(stored.verdict())) {
            return;
        }
        List<AllureResults.AllureAttachment> attachments = new ArrayList<>(drawn);
        StoredTrace trace = stored.trace();
        if (trace != null) {
            attachments.add(allure.attachFile("Trace", "application/vnd.apache.arrow.stream", trace.path()));
        }
        allure.addCase(stored.result(), knownFailures.apply(stored.result()).orElse(null), end, attachments);
    }
}
