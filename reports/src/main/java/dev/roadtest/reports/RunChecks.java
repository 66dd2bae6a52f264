package dev.roadtest.reports;

import dev.roadtest.reports.gate.Baseline;
import dev.roadtest.reports.gate.GateReport;
import dev.roadtest.reports.gate.KnownFailures;
import dev.roadtest.reports.gate.RegressionGate;
import dev.roadtest.reports.history.Trends;
import dev.roadtest.reports.safety.SafetyCase;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredRun;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.spi.SuiteManifest;
import dev.roadtest.support.AtomicFiles;
import dev.roadtest.support.VerdictCounts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The checks on a whole run that its settings ask for. Their files are read before the first case runs. */
final class RunChecks {
    private final ResultFolder folder;
    private final Optional<GateDiff> baseline;
    private final Optional<SuiteManifest> manifest;
    private final boolean safetyCase;
    private final Optional<Path> history;
    private final String revision;
    private final Optional<byte[]> claims;
    private final Optional<KnownFailures> knownFailures;

    RunChecks(ResultFolder folder, Settings settings, Optional<Path> claimsFile, Optional<SuiteManifest> manifest) {
        this.folder = folder;
        this.manifest = manifest;
        baseline = ReportSettings.file(settings, ReportSettings.BASELINE)
                .map(file -> new GateDiff(
                        Baseline.read(file),
                        file,
                        ReportSettings.file(settings, ReportSettings.EARLIER),
                        settings.get(ReportSettings.PICTURES)));
        knownFailures = baseline.map(GateDiff::baseline).map(Baseline::knownFailures);
        safetyCase = settings.get(ReportSettings.SAFETY_CASE);
        claims = claimsFile.map(RunChecks::read);
        history = ReportSettings.file(settings, ReportSettings.HISTORY);
        revision = settings.get(ReportSettings.REVISION);
        if (history.isPresent()) {
            Trends.check(history.get());
            Trends.FILES.forEach(folder::requireFree);
        }
        if (baseline.isPresent()) {
            folder.requireFree(GateReport.FILE);
        }
        if (claims.isPresent()) {
            folder.requireFree(SafetyCase.STORED_CLAIMS);
        }
        if (safetyCase) {
            claimsFile.ifPresent(SafetyCase::checkClaims);
            SafetyCase.FILES.forEach(folder::requireFree);
        }
    }

    /** Why the baseline accepts this very failure, if it does. */
    Optional<String> knownFailure(CaseResult result) {
        return knownFailures.flatMap(known -> known.reason(result));
    }

    /** Keeps the claims with the results, so that the safety case can be made later and elsewhere. */
    void storeClaims() {
        claims.ifPresent(bytes -> AtomicFiles.write(folder.claim(SafetyCase.STORED_CLAIMS), out -> out.write(bytes)));
    }

    /** Gates the run and stores the findings, if it has a baseline. */
    Optional<GateReport> gate(RunSummary summary) {
        return baseline.map(accepted -> {
            GateReport found = RegressionGate.compare(
                    accepted.baseline(), summary, manifest.map(all -> all.ids().collect(Collectors.toSet())));
            GateReport report = accepted.link(found, folder, summary);
            report.publish(folder);
            return report;
        });
    }

    List<Check> judge(RunSummary summary, Optional<GateReport> gate) {
        List<Check> checks = new ArrayList<>();
        gate.ifPresent(report -> checks.add(report.check()));
        if (safetyCase) {
            SafetyCase assessed = SafetyCase.assess(summary, Optional.empty());
            assessed.write(folder);
            assessed.showInAllure(folder);
            checks.add(assessed.check());
        }
        return checks;
    }

    /** Never fails. A rerun of one case would put a dent into every total, so only whole runs are added. */
    Optional<Check> addToHistory(RunSummary summary) {
        StoredRun run = summary.run();
        return history.map(file -> Check.ofRun(
                "history",
                true,
                run.complete() && !run.narrowed() && !run.wasAlreadyComplete()
                        ? Trends.record(file, summary, revision, folder)
                        : "History: not added, as this run did not drive the whole suite"));
    }

    /** The failed check of a run that judged nothing. */
    static Optional<Check> nothingJudged(RunSummary summary) {
        VerdictCounts counts = new VerdictCounts();
        summary.forEach(stored -> counts.add(stored.verdict()));
        return nothingJudged(summary.run(), counts);
    }

    static Optional<Check> nothingJudged(StoredRun run, VerdictCounts counts) {
        return counts.nothingJudged().filter(check -> !run.isOneOfSeveralShards());
    }

    /** Says how many results were kept. It never fails, since a CI job may well resume a run that had just ended. */
    static Optional<Check> resumption(StoredRun run) {
        String warning = run.wasAlreadyComplete()
                ? "\nwarning: the run was already complete, so no planner drove; to test a changed planner, leave out --resume"
                : "";
        return run.resumption().map(kept -> Check.ofRun("resume", true, kept + "." + warning));
    }

    private static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new InputException(SourcePosition.of(file), "cannot read it: " + AtomicFiles.cause(e));
        }
    }
}
