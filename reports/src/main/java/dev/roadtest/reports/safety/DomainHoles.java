package dev.roadtest.reports.safety;

import dev.roadtest.reports.domain.DomainCoverage;
import dev.roadtest.reports.domain.DomainPart;
import dev.roadtest.reports.domain.OperatingDomain;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The parts of the operating domain that a run did not drive, and the cases of another run that do. */
public final class DomainHoles {
    private final OperatingDomain domain;
    private final Set<DomainPart> open;

    /**
     * A case that fills holes.
     *
     * @param filled those that no case before it in the list fills
     */
    public record FillingCase(CaseResult result, List<DomainPart> filled) {}

    /**
     * Measures a run.
     *
     * @param claims the file that states the domain; by default the one that the run stored
     * @param tags only cases that have all of these count
     */
    public DomainHoles(RunSummary run, Optional<Path> claims, List<String> tags) {
        run.requireComplete("searched for holes");
        run.requireUnaltered();
        Optional<Path> file = claims.or(() -> SafetyCase.claimsStoredIn(run.folder()));
        domain = file.map(ClaimsReader::read)
                .flatMap(Claims::domain)
                .orElseThrow(
                        () -> new InputException(
                                SourcePosition.of(file.orElse(run.folder())),
                                "no operating domain is stated here; name a claims file that has the key domain with --claims"));
        DomainCoverage coverage = new DomainCoverage(domain);
        run.forEach(stored -> {
            if (stored.result().info().tags().containsAll(tags)) {
                coverage.add(driven(stored, run), true);
            }
        });
        open = new LinkedHashSet<>(coverage.holes());
    }

    /** Those that are left, cells first. */
    public List<DomainPart> open() {
        return List.copyOf(open);
    }

    /** Picks the case that fills the most holes, until none fills another. A failure counts, as it is what a hole can hide. */
    public List<FillingCase> fillFrom(RunSummary candidates) {
        Map<CaseResult, Set<DomainPart>> drives = new LinkedHashMap<>();
        candidates.forEach(
                stored -> drives.put(stored.result(), driven(stored, candidates).parts()));
        List<FillingCase> chosen = new ArrayList<>();
        while (true) {
            Optional<FillingCase> best = drives.entrySet().stream()
                    .map(drive -> new FillingCase(
                            drive.getKey(),
                            open.stream().filter(drive.getValue()::contains).toList()))
                    .filter(one -> !one.filled().isEmpty())
                    .max(Comparator.comparingInt(one -> one.filled().size()));
            if (best.isEmpty()) {
                return chosen;
            }
            chosen.add(best.get());
            best.get().filled().forEach(open::remove);
        }
    }

    private OperatingDomain.DrivenParts driven(StoredCase stored, RunSummary run) {
        return CaseEvidence.examine(stored, run).driven(domain, run);
    }
}
