package dev.roadtest.reports;

import dev.roadtest.reports.allure.AllureResults;
import dev.roadtest.reports.picture.Plots;
import dev.roadtest.reports.picture.TopDown;
import dev.roadtest.reports.store.Hashes;
import dev.roadtest.reports.store.JUnitXml;
import dev.roadtest.reports.store.Journal;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.StoredRun;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.reports.store.Summary;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.reports.trace.TraceWriter;
import dev.roadtest.spi.AtomicFiles;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.CaseStart;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.RunInfo;
import dev.roadtest.spi.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Fills a result folder as a run goes. */
final class FolderReporter implements Reporter {
    private final ResultFolder folder;
    private final Journal journal;
    private final AllureResults allure;
    private final Map<String, String> knownFailures;
    private final boolean keepPassedTraces;
    private final Map<String, TraceWriter> underWay = new ConcurrentHashMap<>();

    FolderReporter(ResultFolder folder, RunInfo run, Map<String, String> knownFailures) {
        this.folder = folder;
        this.knownFailures = knownFailures;
        StoredRun stored = StoredRun.starting(run);
        keepPassedTraces = run.settings().get(ResultFolderProvider.TRACES).equals("all");
        journal = Journal.start(folder, stored);
        allure = new AllureResults(folder, stored);
    }

    @Override
    public TickListener caseStarted(CaseStart start) {
        String id = start.info().id();
        TraceWriter earlier = underWay.remove(id);
        if (earlier != null) {
            earlier.close();
        }
        TraceWriter writer = new TraceWriter(folder.claim(tracePath(id)), start);
        underWay.put(id, writer);
        return writer;
    }

    @Override
    public void caseFinished(CaseResult result) {
        StoredCase stored = new StoredCase(result, keepTrace(result));
        journal.add(stored);
        StoredTrace trace = stored.trace();
        allure.addCase(result, Instant.now(), trace == null ? List.of() : attachments(trace));
    }

    private List<AllureResults.Attachment> attachments(StoredTrace stored) {
        List<AllureResults.Attachment> attachments = new ArrayList<>();
        Trace trace = Trace.read(folder.root().resolve(stored.path()));
        if (!trace.frames().isEmpty()) {
            attachments.add(allure.attach("Plots", "image/svg+xml", "svg", Plots.draw(trace)));
            attachments.add(allure.attach("From above", "image/svg+xml", "svg", TopDown.draw(trace)));
        }
        attachments.add(allure.attachFile("Trace", "application/vnd.apache.arrow.stream", stored.path()));
        return attachments;
    }

    @Override
    public List<Check> runFinished() {
        try (folder) {
            Summary summary = journal.finish();
            List<Check> checks = List.of();
            JUnitXml.write(folder, summary, checks, knownFailures);
            return checks;
        }
    }

    private @Nullable StoredTrace keepTrace(CaseResult result) {
        TraceWriter writer = underWay.remove(result.info().id());
        if (writer == null) {
            return null;
        }
        writer.close();
        String path = tracePath(result.info().id());
        if (keepPassedTraces || result.verdict() != Verdict.PASSED) {
            return writer.sha256().map(hash -> new StoredTrace(path, hash)).orElse(null);
        }
        Path file = folder.root().resolve(path);
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new BrokenException("cannot delete " + file + ": " + AtomicFiles.cause(e), e);
        }
        return null;
    }

    private static String tracePath(String id) {
        return "traces/" + Hashes.name(id) + ".arrows";
    }
}
