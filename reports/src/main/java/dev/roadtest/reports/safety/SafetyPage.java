package dev.roadtest.reports.safety;

import dev.roadtest.reports.audit.AuditFormat;
import dev.roadtest.reports.audit.AuditResult;
import dev.roadtest.reports.domain.CoverageTables;
import dev.roadtest.reports.domain.DomainCoverage;
import dev.roadtest.reports.store.Hashes;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredRun;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.reports.text.HtmlBuilder;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Collision;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import dev.roadtest.support.AtomicFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** The safety case as one page that loads nothing, runs no script and prints well. */
final class SafetyPage {
    /** With more cases, their hashes are folded away, and so stay off the printed page. */
    private static final int PRINTED_CASES = 500;

    private static final int VALUES_NAMED = 8;

    private static final String NARROW_SCREENS =
            "@media screen and (max-width: 600px) { table { display: block; overflow-x: auto; } }\n";

    private final RunSummary summary;
    private final Claims claims;
    private final RunOverview overview;
    private final Optional<DomainCoverage> coverage;
    private final List<String> runDefects;
    private final List<String> remarks;
    private final HtmlBuilder html;

    SafetyPage(
            RunSummary summary,
            Claims claims,
            RunOverview overview,
            Optional<DomainCoverage> coverage,
            List<String> runDefects,
            List<String> remarks) {
        this.coverage = coverage;
        this.remarks = remarks;
        this.runDefects = runDefects;
        this.summary = summary;
        this.claims = claims;
        this.overview = overview;
        html = HtmlBuilder.page(claims.title(), "Roadtest safety case", NARROW_SCREENS + CoverageTables.CSS);
    }

    String render(
            GsnElement argument,
            Collection<ClaimAssessor.ClaimAssessment> assessments,
            long unclaimed,
            Optional<Path> claimsFile,
            Optional<AuditResult> audit) {
        long supported = assessments.stream()
                .filter(assessment -> assessment.status() == ClaimStatus.SUPPORTED)
                .count();
        html.element("h1", HtmlBuilder.badge(Objects.requireNonNull(argument.status())), " ", claims.title());
        html.element(
                "p",
                "Supported claims: ",
                supported,
                " of ",
                assessments.size(),
                ". Cases: ",
                verdicts(overview.verdicts()),
                unclaimed > 0 ? "; no claim is about " + unclaimed + " of them" : "",
                ". Simulated with ",
                overview.setup(),
                ".");
        html.list(Stream.concat(runDefects.stream(), remarks.stream()).toList());
        html.element(
                "p",
                "This is evidence from simulation, and each status follows from it by computation alone. It does not show"
                        + " that a vehicle is safe, or that it meets any standard or regulation.");
        html.element("h2", "Argument").markup("<div id=\"argument\">\n");
        GsnDrawing.draw(argument).forEach(html::markup);
        html.markup("</div>\n");
        claims(assessments);
        coverage.ifPresent(tally -> CoverageTables.add(tally, html.element("h2", "Operating domain")));
        failures();
        untested();
        closestCalls();
        space();
        assumptions();
        provenance(claimsFile, audit);
        return html.toString();
    }

    private void claims(Collection<ClaimAssessor.ClaimAssessment> assessments) {
        html.element("h2", "Claims");
        html.table(
                List.of("Status", "Claim", "Target", "Evidence"),
                () -> assessments.forEach(assessment -> {
                    Claims.Claim claim = assessment.claim();
                    String cases =
                            claim.tags().isEmpty() ? "All cases" : "Cases tagged " + String.join(" and ", claim.tags());
                    html.row(
                            HtmlBuilder.badge(assessment.status()),
                            new HtmlBuilder.RawMarkup(new HtmlBuilder()
                                    .element("b", "G-" + claim.id())
                                    .element("div", claim.text())
                                    .toString()),
                            cases + ": " + claim.target().words(),
                            new HtmlBuilder.RawMarkup(new HtmlBuilder()
                                    .element("div", assessment.tally())
                                    .list(assessment.reasons())
                                    .toString()));
                }));
    }

    private void failures() {
        html.element("h2", "Every failure, error and collision");
        HtmlBuilder rows = new HtmlBuilder();
        summary.forEach(stored -> {
            CaseResult result = stored.result();
            if (stored.verdict() == Verdict.FAILED
                    || stored.verdict() == Verdict.ERROR
                    || !result.collisions().isEmpty()) {
                List<String> lines = Stream.concat(
                                result.message().lines(),
                                result.collisions().stream().map(SafetyPage::words))
                        .toList();
                rows.row(
                        HtmlBuilder.badge(stored.verdict()),
                        stored.id(),
                        new HtmlBuilder.RawMarkup(new HtmlBuilder().list(lines).toString()));
            }
        });
        String markup = rows.toString();
        if (markup.isEmpty()) {
            html.element("p", "There was none.");
        } else {
            html.table(List.of("Verdict", "Case", "What happened"), () -> html.markup(markup));
        }
    }

    private void untested() {
        html.element("h2", "Skipped cases, and events that never fired");
        long skipped = overview.skips().count();
        html.element(
                "p",
                skipped == 0
                        ? "No case was skipped."
                        : TextFormats.count(skipped, "case")
                                + " tested nothing. Such a case is no evidence, and counts as failed in a bound on a failure rate.",
                overview.unfired().count() == 0 ? " Every event fired." : "");
        overview.skips().table(html, "Why it was skipped");
        overview.unfired().table(html, "Event that never fired");
    }

    private static String words(Collision hit) {
        String driver = "the reference driver" + (hit.referenceDriver().isEmpty() ? "" : " " + hit.referenceDriver());
        String reference = !Double.isNaN(hit.referenceImpactSpeed())
                ? "; " + driver + " hit at " + TextFormats.quantity(hit.referenceImpactSpeed(), "m/s")
                : hit.referenceDriver().isEmpty() ? "" : ", by " + driver;
        String braking = Double.isNaN(hit.lastBrakingTime())
                ? ""
                : "; full braking would have avoided it until " + TextFormats.quantity(hit.lastBrakingTime(), "s")
                        + ", " + TextFormats.quantity(hit.time() - hit.lastBrakingTime(), "s") + " before the contact";
        return (hit.fromBehind() ? "hit from behind by " : "contact with ") + hit.actor() + " at "
                + TextFormats.quantity(hit.impactSpeed(), "m/s")
                + (hit.responsibility() == Collision.Responsibility.UNLABELLED
                        ? ""
                        : "; fault: " + TextFormats.words(hit.responsibility()))
                + "; preventability: "
                + TextFormats.words(hit.preventability()) + reference + braking;
    }

    private void closestCalls() {
        html.element("h2", "Closest calls among the passes");
        if (overview.closestCalls().isEmpty()) {
            html.element("p", "No case passed with another actor in it.");
            return;
        }
        List<Metric> shown = List.of(Metric.MIN_GAP, Metric.MIN_TTC, Metric.MAX_DECELERATION);
        html.table(
                List.of("Case", "Least gap", "Least TTC", "Hardest braking"),
                () -> overview.closestCalls()
                        .forEach(stored -> html.row(Stream.concat(
                                        Stream.of(stored.id()),
                                        shown.stream()
                                                .map(metric -> TextFormats.quantity(
                                                        stored.result()
                                                                .metrics()
                                                                .getOrDefault(metric, Double.NaN),
                                                        metric.unit())))
                                .toArray())));
    }

    private void space() {
        html.element("h2", "Parameter space covered");
        html.element(
                "p",
                "A failure rate is bounded, by Clopper and Pearson's exact method, only for independent random draws. It holds"
                        + " for the distribution that was drawn from, and not for real traffic. Listed, searched and repeated cases say"
                        + " nothing about a rate, or about the values between them.");
        html.table(
                List.of("Scenario", "Parameters", "Cases", "Bound on the failure rate"),
                () -> overview.scenarios().forEach((file, scenario) -> {
                    List<String> ranges = scenario.map().ranges();
                    html.row(
                            file,
                            ranges.isEmpty()
                                    ? "as in the file"
                                    : new HtmlBuilder.RawMarkup(
                                            new HtmlBuilder().list(ranges).toString()),
                            verdicts(scenario.verdicts()),
                            runDefects.isEmpty() ? scenario.rateWords() : "none: " + runDefects.get(0));
                }));
        overview.scenarios()
                .values()
                .forEach(scenario ->
                        scenario.map().draw().ifPresent(svg -> html.element("figure", new HtmlBuilder.RawMarkup(svg))));
    }

    private void assumptions() {
        List<String> all = new ArrayList<>(claims.assumptions());
        all.add("The stated hazards are the only ones considered, and the scenarios stand for them.");
        all.add("Other road users follow their scripts, and react to the ego only where a scenario says so.");
        all.add("The simulator's vehicle and sensors stand for the real ones. These results do not test that.");
        html.element("h2", "Assumptions").list(all);
    }

    private void provenance(Optional<Path> claimsFile, Optional<AuditResult> audit) {
        StoredRun run = summary.run();
        html.element("h2", "Provenance");
        html.table(List.of("Run", ""), () -> {
            html.row("Roadtest", run.version()).row("Seed", run.seed());
            html.row(
                    "Cases selected",
                    run.selected() + (run.complete() ? ", all with a result" : "; the run is incomplete"));
            html.row("Results kept by --resume", run.kept());
            html.row("SHA-256 of the summary", hash(summary.folder().resolve(RunSummary.FILE)));
            html.row(
                    "Summary against its stored hash",
                    summary.verify().map(TextFormats::words).orElse("no hash was stored"));
            claimsFile.ifPresent(file -> html.row("SHA-256 of the claims", hash(file)));
            audit.ifPresent(used ->
                    html.row("SHA-256 of the audit", HtmlBuilder.code(DigestUtils.sha256Hex(AuditFormat.text(used)))));
        });
        facts("Setting", overview.settings());
        facts("Noted by the planner or simulator", overview.notes());
        html.table(
                List.of("Input", "SHA-256"),
                () -> overview.inputs()
                        .forEach((name, hashes) -> hashes.forEach(hash -> html.row(name, HtmlBuilder.code(hash)))));
        html.markup(run.selected() <= PRINTED_CASES ? "<details open>" : "<details>")
                .element("summary", "Each case's seed and trace");
        html.table(
                List.of("Case", "Seed", "SHA-256 of the trace", "Evidence"),
                () -> summary.forEach(stored -> {
                    StoredTrace trace = stored.trace();
                    html.row(
                            stored.id(),
                            HtmlBuilder.code(
                                    Long.toString(stored.result().info().seed())),
                            trace == null ? "–" : HtmlBuilder.code(trace.sha256()),
                            overview.defects().getOrDefault(stored.id(), "intact"));
                }));
        html.markup("</details>\n");
    }

    private void facts(String heading, SortedMap<String, SortedMap<String, Integer>> facts) {
        if (facts.isEmpty()) {
            return;
        }
        html.table(
                List.of(heading, "Value"),
                () -> facts.forEach((key, values) -> html.row(
                        key,
                        values.entrySet().stream()
                                .limit(VALUES_NAMED)
                                .map(value -> (value.getKey().isEmpty() ? "(empty)" : value.getKey())
                                        + (values.size() > 1
                                                ? " (" + TextFormats.count(value.getValue(), "case") + ")"
                                                : ""))
                                .collect(Collectors.joining(
                                        "; ", "", values.size() > VALUES_NAMED ? "; more in the summary" : "")))));
    }

    private static HtmlBuilder.RawMarkup hash(Path file) {
        try {
            return HtmlBuilder.code(Hashes.sha256(file));
        } catch (IOException e) {
            return HtmlBuilder.code(AtomicFiles.cause(e));
        }
    }

    private static String verdicts(Map<Verdict, Integer> counts) {
        StringJoiner words = new StringJoiner(", ").setEmptyValue("none");
        counts.forEach((verdict, count) -> words.add(
                verdict == Verdict.ERROR
                        ? TextFormats.count(count, "error")
                        : count + " " + TextFormats.words(verdict)));
        return words.toString();
    }
}
