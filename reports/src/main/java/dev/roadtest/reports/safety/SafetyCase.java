package dev.roadtest.reports.safety;

import dev.roadtest.reports.allure.AllureResults;
import dev.roadtest.reports.audit.AuditFormat;
import dev.roadtest.reports.domain.DomainCoverage;
import dev.roadtest.reports.domain.OperatingDomain;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.reports.text.HtmlBuilder;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A stored run, judged against a user's claims. It is evidence, and says nothing of compliance. */
public final class SafetyCase {
    /** The copy of the claims that a run keeps with its results. */
    public static final String STORED_CLAIMS = "run-claims.yaml";

    public static final String PAGE = "safety-case.html";

    private static final String ARGUMENT = "safety-case.gsn.yaml";
    /** The copy of the audit that claims rested on. */
    private static final String STORED_AUDIT = "run-audit.json";

    /** What {@link #write} makes. */
    public static final List<String> FILES = List.of(PAGE, ARGUMENT);

    private final RunSummary summary;
    private final Optional<Path> claimsFile;
    private final Claims claims;
    private final RunOverview overview = new RunOverview();
    private final Map<Claims.Claim, ClaimAssessor.ClaimAssessment> assessments = new LinkedHashMap<>();
    private final List<String> defects;
    private final List<String> remarks = new ArrayList<>();
    private final ReasonCounts uncovered = new ReasonCounts();
    private final AuditEvidence audit;
    private final Optional<DomainCoverage> coverage;
    private final GsnElement argument;
    private long unclaimed;

    private SafetyCase(RunSummary summary, Optional<Path> claimsFile, Optional<Path> auditPath) {
        this.summary = summary;
        this.claimsFile = claimsFile;
        claims = claimsFile.map(ClaimsReader::read).orElseGet(Claims::everyCasePasses);
        List<Claims.Claim> all = claims.hazards().stream()
                .flatMap(hazard -> hazard.claims().stream())
                .toList();
        Set<Path> folders = scenarioFolders(summary);
        boolean audited =
                all.stream().anyMatch(claim -> !claim.target().catches().isEmpty());
        audit = auditPath
                .map(path -> AuditEvidence.named(path, summary))
                .orElseGet(() -> AuditEvidence.best(audited ? audits(folders) : List.of(), summary));
        coverage = claims.domain().map(DomainCoverage::new);
        List<ClaimAssessor> assessors =
                all.stream().map(claim -> new ClaimAssessor(claim, audit)).toList();
        summary.forEach(stored -> weigh(CaseEvidence.examine(stored, summary), assessors));
        defects = runDefects(summary);
        if (claimsFile.isEmpty()) {
            remarks.add("the run had no claims file, so the one claim is that every case passes");
            folders.stream()
                    .flatMap(folder -> SuiteFiles.claimsNear(folder).stream())
                    .distinct()
                    .forEach(file -> defects.add("the claims in " + file
                            + " were not judged; name them with --claims or the setting claims"));
        }
        summary.run().resumption().ifPresent(remarks::add);
        if (summary.run().wasAlreadyComplete()) {
            remarks.add(
                    "warning: the run was already complete, so this says nothing of a planner that has changed since");
        }
        uncovered.words().forEach(reason -> remarks.add("no claim covers a case that " + reason));
        assessors.stream()
                .map(assessor -> assessor.rule(defects, overview.unreadable()))
                .forEach(assessment -> assessments.put(assessment.claim(), assessment));
        argument = GsnElement.argument(claims, assessments, overview.setup(), uncovered.count());
    }

    /** Assesses a run with the audit that lies near its scenarios or claims, if a claim needs one. */
    public static SafetyCase assess(RunSummary summary, Optional<Path> claims) {
        return assess(summary, claims, Optional.empty());
    }

    /**
     * Checks every trace against its hash, and rules on each claim.
     *
     * @param claims by default those that the run stored, else the one claim that every case passes
     * @param audit its file or folder
     */
    public static SafetyCase assess(RunSummary summary, Optional<Path> claims, Optional<Path> audit) {
        return new SafetyCase(summary, claims.or(() -> claimsStoredIn(summary.folder())), audit);
    }

    /** Throws an {@link InputException} for a claims file that cannot be used. */
    public static void checkClaims(Path file) {
        ClaimsReader.read(file);
    }

    public static Optional<Path> claimsStoredIn(Path results) {
        return Optional.of(results.resolve(STORED_CLAIMS)).filter(Files::isRegularFile);
    }

    /** The nearest claims file at or above a suite's folder, up to the project's top. */
    public static Optional<Path> claimsNear(Path suite) {
        return SuiteFiles.claimsNear(suite);
    }

    /** Writes {@link #FILES}, and a copy of the audit if one was used. */
    public void write(ResultFolder folder) {
        FILES.forEach(folder::requireFree);
        audit.audit().ifPresent(used -> folder.write(STORED_AUDIT, AuditFormat.text(used)));
        folder.write(
                PAGE,
                new SafetyPage(summary, claims, overview, coverage, defects, remarks)
                        .render(argument, assessments.values(), unclaimed, claimsFile, audit.audit()));
        folder.write(
                ARGUMENT,
                "# Written by Roadtest from stored results. gsn2x draws it; add -l=status to show each goal's.\n"
                        + argument.yaml());
    }

    /** Adds a result to the Allure results of a folder that holds the {@linkplain #write written} page. */
    public void showInAllure(ResultFolder folder) {
        AllureResults allure = new AllureResults(folder);
        Check check = check();
        allure.addRunCheck(
                check,
                new HtmlBuilder().element("pre", check.message()).toString(),
                List.of(allure.attachFile("Safety case", "text/html", PAGE)));
    }

    /** Passes only if the top goal is supported. Its message has each claim's status. */
    public Check check() {
        StringBuilder message =
                new StringBuilder("Safety case: ").append(TextFormats.words(Objects.requireNonNull(argument.status())));
        assessments.values().forEach(assessment -> {
            message.append(String.format(
                    Locale.ROOT,
                    "\n%-16s  %s: %s",
                    TextFormats.words(assessment.status()),
                    assessment.claim().id(),
                    assessment.tally()));
            assessment.reasons().forEach(reason -> message.append("\n    ").append(reason));
        });
        claims.hazards().stream()
                .filter(hazard -> hazard.claims().isEmpty())
                .forEach(hazard ->
                        message.append("\nno claim covers this hazard: ").append(hazard.text()));
        coverage.ifPresent(tally -> message.append("\noperating domain: ").append(tally.words()));
        remarks.forEach(remark -> message.append('\n').append(remark));
        return Check.ofRun("safety-case", argument.status() == ClaimStatus.SUPPORTED, message.toString());
    }

    private void weigh(CaseEvidence evidence, List<ClaimAssessor> assessors) {
        overview.add(evidence);
        OperatingDomain.DrivenParts driven = claims.domain()
                .map(domain -> evidence.driven(domain, summary))
                .orElse(OperatingDomain.DrivenParts.NONE);
        coverage.ifPresent(tally -> tally.add(driven, evidence.result().verdict() == Verdict.PASSED));
        boolean claimed = false;
        for (ClaimAssessor assessor : assessors) {
            claimed |= assessor.add(evidence, driven);
        }
        if (claimed) {
            return;
        }
        unclaimed++;
        CaseResult result = evidence.result();
        if (result.verdict() == Verdict.ERROR) {
            uncovered.add("ended in an error", result.info().id());
        } else if (result.verdict() == Verdict.FAILED) {
            uncovered.add(
                    result.checks().stream()
                            .filter(check -> !check.passed())
                            .map(Check::name)
                            .distinct()
                            .collect(Collectors.joining(", ", "failed on ", "")),
                    result.info().id());
        }
    }

    /** Where an audit of these cases may be. */
    private List<Path> audits(Set<Path> scenarioFolders) {
        List<Path> folders = new ArrayList<>(List.of(summary.folder()));
        claimsFile.map(file -> file.resolveSibling("")).ifPresent(folders::add);
        folders.addAll(scenarioFolders);
        folders.add(Path.of(System.getenv().getOrDefault("MAVEN_PROJECTBASEDIR", "")));
        return Stream.concat(
                        Stream.of(summary.folder().resolve(STORED_AUDIT)).filter(Files::exists),
                        SuiteFiles.auditsNear(folders).stream())
                .toList();
    }

    /** Those that are on this machine. */
    private static Set<Path> scenarioFolders(RunSummary summary) {
        Set<Path> files = new LinkedHashSet<>();
        summary.forEach(stored -> files.add(stored.result().info().source()));
        return files.stream()
                .filter(Files::exists)
                .map(file -> file.resolveSibling(""))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static List<String> runDefects(RunSummary summary) {
        List<String> defects = new ArrayList<>();
        if (!summary.run().complete()) {
            defects.add("the run is incomplete");
        }
        if (summary.run().narrowed()) {
            defects.add("a filter or a shard left cases out of the run");
        }
        summary.verify()
                .filter(state -> state != StoredTrace.TraceState.INTACT)
                .ifPresent(state -> defects.add(
                        state == StoredTrace.TraceState.ALTERED
                                ? "the summary was altered after the run"
                                : "the summary's hash is missing"));
        return defects;
    }
}
