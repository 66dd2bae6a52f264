package dev.roadtest.reports;

import dev.roadtest.reports.gate.Baseline;
import dev.roadtest.reports.gate.Gate;
import dev.roadtest.reports.gate.GateReport;
import dev.roadtest.reports.safety.SafetyCase;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.Summary;
import dev.roadtest.spi.AtomicFiles;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Roster;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.SourcePosition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The checks on a whole run that its settings ask for. Their files are read before the first case runs. */
final class RunChecks {
    private final ResultFolder folder;
    private final Optional<Baseline> baseline;
    private final Optional<Roster> roster;
    private final boolean safetyCase;
    private final Optional<byte[]> claims;
    private final Map<String, String> knownFailures;

    RunChecks(ResultFolder folder, Settings settings, Optional<Path> claimsFile, Optional<Roster> roster) {
        this.folder = folder;
        this.roster = roster;
        baseline = ReportSettings.file(settings, ReportSettings.BASELINE).map(Baseline::read);
        knownFailures = baseline.map(Baseline::knownFailuresById).orElse(Map.of());
        safetyCase = settings.get(ReportSettings.SAFETY_CASE);
        claims = claimsFile.map(RunChecks::read);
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

    /** Reasons by case id. */
    Map<String, String> knownFailures() {
        return knownFailures;
    }

    /** Keeps the claims with the results, so that the safety case can be made later and elsewhere. */
    void storeClaims() {
        claims.ifPresent(bytes -> AtomicFiles.write(folder.claim(SafetyCase.STORED_CLAIMS), out -> out.write(bytes)));
    }

    List<Check> judge(Summary summary) {
        List<Check> checks = new ArrayList<>();
        baseline.ifPresent(earlier -> {
            GateReport report =
                    Gate.compare(earlier, summary, roster.map(all -> all.ids().collect(Collectors.toSet())));
            report.publish(folder);
            checks.add(report.check());
        });
        if (safetyCase) {
            SafetyCase assessed = SafetyCase.assess(summary, Optional.empty());
            assessed.write(folder);
            assessed.showInAllure(folder);
            checks.add(assessed.check());
        }
        return checks;
    }

    private static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new InputException(SourcePosition.of(file), "cannot read it: " + AtomicFiles.cause(e));
        }
    }
}
