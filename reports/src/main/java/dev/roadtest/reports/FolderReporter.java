package dev.roadtest.reports;

import dev.roadtest.reports.allure.AllureIdentities;
import dev.roadtest.reports.gate.GateReport;
import dev.roadtest.reports.store.JUnitXml;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.ResultJournal;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.CaseStart;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.Tick;
import dev.roadtest.support.VerdictCounts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Fills a result folder as a run goes. */
final class FolderReporter implements Reporter {
    private static final TickListener DEAF = new TickListener() {
        @Override
        public void tick(Tick tick) {}

        @Override
        public void close() {}
    };

    private final ResultFolder folder;
    private final ResultJournal journal;
    private final RunChecks checks;
    private final ReportSettings.Retention traces;
    private final VisualReports visualReports;
    private final VerdictCounts verdicts = new VerdictCounts();
    private final Map<String, TraceRecorder> underWay = new ConcurrentHashMap<>();

    /** Takes a journal that is empty, or holds the cases of a resumed run. */
    FolderReporter(ResultFolder folder, ResultJournal journal, Settings settings, RunChecks checks) {
        this.folder = folder;
        this.journal = journal;
        this.checks = checks;
        traces = ReportSettings.traces(settings);
        visualReports = new VisualReports(folder, journal.run(), settings, checks::knownFailure);
        checks.storeClaims();
        RunSummary.read(folder.root()).forEach(this::show);
    }

    @Override
    public Optional<CaseResult> earlier(String id) {
        return journal.find(id).map(StoredCase::result);
    }

    @Override
    public Optional<String> knownFailure(CaseResult result) {
        return checks.knownFailure(result);
    }

    @Override
    public TickListener caseStarted(CaseStart start) {
        if (traces == ReportSettings.Retention.NONE) {
            return DEAF;
        }
        String id = start.info().id();
        Optional.ofNullable(underWay.remove(id)).ifPresent(TraceRecorder::discard);
        TraceRecorder recording = new TraceRecorder(folder, start, traces == ReportSettings.Retention.ALL);
        underWay.put(id, recording);
        return recording;
    }

    @Override
    public void caseFinished(CaseResult result) {
        TraceRecorder recording = underWay.remove(result.info().id());
        StoredTrace trace = null;
        if (recording != null && traces.covers(result.verdict())) {
            trace = recording.keep();
        } else if (recording != null) {
            recording.discard();
        }
        AllureIdentities.note(result);
        add(new StoredCase(result, trace));
    }

    /** Stores a case whose trace is already in the folder. */
    void add(StoredCase stored) {
        journal.add(stored);
        show(stored);
    }

    @Override
    public List<Check> runFinished() {
        try (folder;
                journal) {
            RunSummary summary = journal.finish();
            Optional<GateReport> gate = checks.gate(summary);
            List<Check> found = checks.judge(summary, gate);
            // The engine fails such a run by itself, whoever reports it, so this check is only stored.
            Optional<Check> nothingJudged = RunChecks.nothingJudged(summary.run(), verdicts);
            nothingJudged.ifPresent(visualReports::add);
            List<Check> stored =
                    Stream.concat(found.stream(), nothingJudged.stream()).toList();
            JUnitXml.write(folder, summary, stored, checks::knownFailure);
            Optional<Check> history = checks.addToHistory(summary);
            visualReports.draw(summary, gate, stored);
            return Stream.of(found.stream(), history.stream(), RunChecks.resumption(summary.run()).stream())
                    .flatMap(each -> each)
                    .toList();
        }
    }

    @Override
    public void runAbandoned() {
        try (folder;
                journal) {
            underWay.values().forEach(TraceRecorder::close);
        }
    }

    private void show(StoredCase stored) {
        synchronized (verdicts) {
            verdicts.add(stored.verdict());
        }
        visualReports.add(stored);
    }
}
