package dev.roadtest.reports.overview;

import dev.roadtest.reports.cause.CauseGroup;
import dev.roadtest.reports.gate.GateReport;
import dev.roadtest.reports.history.Trends;
import dev.roadtest.reports.listing.CaseTable;
import dev.roadtest.reports.listing.GroupCards;
import dev.roadtest.reports.safety.SafetyCase;
import dev.roadtest.reports.store.MarkedFiles;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.StoredManifest;
import dev.roadtest.reports.store.StoredRun;
import dev.roadtest.reports.text.HtmlBuilder;
import dev.roadtest.reports.text.PageLink;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run's front page, the most urgent first. Only its table needs scripts. */
public final class OverviewPage {
    /** Where a gate puts its comparison with the accepted run. */
    public static final String DIFF_FOLDER = "diff/";

    private static final String FILE = "index.html";

    /** Earlier releases left the usual name to the user. */
    private static final String SPARE_FILE = "roadtest-index.html";

    private static final String GENERATOR = "Roadtest overview";
    private static final int MOST_FILES = 200;
    private static final int OPEN_MAPS = 2;

    /** The other pages that a result folder may hold. */
    private static final List<PageLink> NEIGHBOURS = List.of(
            new PageLink(DIFF_FOLDER + FILE, "What changed"),
            new PageLink(Trends.PAGE, "Trends"),
            new PageLink(SafetyCase.PAGE, "Safety case"),
            new PageLink(GateReport.FILE, GateReport.FILE),
            new PageLink(RunSummary.FILE, RunSummary.FILE));

    private final OverviewContent content;
    private final RunSummary summary;
    private final Map<String, PageLink> replays;
    private final Optional<GateReport> gate;
    private final HtmlBuilder body = new HtmlBuilder();
    private final List<PageLink> sections = new ArrayList<>();

    /** Takes the links to the replays that there are, by id. */
    public OverviewPage(
            OverviewContent content, RunSummary summary, Map<String, PageLink> replays, Optional<GateReport> gate) {
        this.gate = gate;
        this.content = content;
        this.summary = summary;
        this.replays = replays;
    }

    /** The overview of a result folder, if it has one. */
    public static Optional<Path> in(Path folder) {
        return Stream.of(FILE, SPARE_FILE)
                .map(folder::resolve)
                .filter(file -> MarkedFiles.has(file, GENERATOR))
                .findFirst();
    }

    /**
     * Writes the page, once.
     *
     * @param checks those on the whole run, beside the gate
     * @param maps each logical scenario's SVG, by file
     */
    public Path write(ResultFolder folder, List<Check> checks, Map<String, String> maps) {
        causes(CaseStatus.FAILED, "failures", "Failures by cause");
        causes(CaseStatus.ERROR, "errors", "Errors");
        gate.ifPresent(report -> report.addTo(section("gate", "Gate")));
        causes(CaseStatus.KNOWN_FAILURE, "known", "Known failures");
        causes(CaseStatus.SKIPPED, "skipped", "Skipped");
        scenarios();
        scores();
        maps(maps);
        sections.add(new PageLink("#cases", "Cases"));
        NEIGHBOURS.stream()
                .filter(link -> Files.isRegularFile(folder.root().resolve(link.target())))
                .forEach(sections::add);

        HtmlBuilder page = top(checks).markup(body.toString());
        boolean traced = !"none".equals(summary.run().settings().get("reports.traces"));
        content.table.addTo(page, "Verdict", replays, traced ? "roadtest replay {folder} {id}" : "");
        return folder.write(folder.isFree(FILE) ? FILE : SPARE_FILE, page.toString());
    }

    private HtmlBuilder top(List<Check> checks) {
        CaseTotals totals = content.totals;
        StoredRun run = summary.run();
        boolean passed = run.complete()
                && totals.of(CaseStatus.FAILED) + totals.of(CaseStatus.ERROR) == 0
                && gate.map(GateReport::passed).orElse(true)
                && checks.stream().allMatch(Check::passed);
        String headline = headline();
        HtmlBuilder page = HtmlBuilder.page(headline + " · Roadtest", GENERATOR, CaseTable.STYLE);
        page.element("h1", HtmlBuilder.badge(passed ? Verdict.PASSED : Verdict.FAILED), " ", headline);
        page.element("p", facts());
        GroupCards.counts(page, totals.counts());
        if (!run.complete()) {
            GroupCards.notice(
                    page,
                    CaseStatus.FAILED,
                    "This run is incomplete. It was to have " + TextFormats.count(run.selected(), "case")
                            + "; finish it with run --resume.");
        }
        checks.forEach(check -> GroupCards.notice(
                page,
                check.passed() ? CaseStatus.PASSED : CaseStatus.FAILED,
                check.message().lines().findFirst().orElse("").replace("**", "")));
        page.markup("<nav>");
        sections.forEach(link -> page.markup(link.html().markup()));
        return page.markup("</nav>\n");
    }

    private String headline() {
        CaseTotals totals = content.totals;
        CaseStatus main = Stream.of(CaseStatus.FAILED, CaseStatus.ERROR)
                .filter(status -> totals.of(status) > 0)
                .findFirst()
                .orElse(CaseStatus.PASSED);
        return String.format(
                Locale.ROOT,
                "%,d of %s %s%s",
                totals.of(main),
                TextFormats.count(totals.all(), "case"),
                main == CaseStatus.ERROR ? "ended in an error" : TextFormats.words(main),
                gate.map(report -> report.passed() ? "; the gate passed" : "; the gate failed")
                        .orElse(""));
    }

    private String facts() {
        StoredRun run = summary.run();
        StoredManifest manifest = run.manifest();
        double score = content.totals.mean(Metric.SCORE);
        return Stream.of(
                        content.planners.isEmpty() ? "" : "planner " + String.join(", ", content.planners),
                        content.simulators.isEmpty() ? "" : "simulator " + String.join(", ", content.simulators),
                        Double.isNaN(score) ? "" : "mean score " + score(score),
                        "seed " + run.seed(),
                        manifest == null || manifest.shard().isEmpty() ? "" : "shard " + manifest.shard(),
                        "Roadtest " + run.version())
                .filter(fact -> !fact.isEmpty())
                .collect(Collectors.joining(" · "));
    }

    private HtmlBuilder section(String id, String title) {
        sections.add(new PageLink("#" + id, title));
        return body.markup("<h2 id=\"" + id + "\">" + title + "</h2>\n");
    }

    private void causes(CaseStatus status, String id, String title) {
        List<CauseGroup> groups = content.groups().stream()
                .filter(group -> CaseStatus.of(group.cause()) == status)
                .toList();
        if (groups.isEmpty()) {
            return;
        }
        section(id, title);
        for (CauseGroup group : groups.subList(0, Math.min(groups.size(), GroupCards.MOST))) {
            boolean graded = group.isFailure() && group.count() > 1;
            List<GroupCards.GroupExample> examples = new ArrayList<>();
            examples.add(example(
                    graded ? "Mildest" : group.count() > 1 ? "For example" : "The case",
                    group.mildest(),
                    status,
                    true));
            if (graded) {
                examples.add(example("Worst", group.worst(), status, false));
            }
            GroupCards.card(
                    body,
                    content.table,
                    status,
                    group.cause().fullName(),
                    group.cause().title(),
                    group.count(),
                    examples);
        }
        GroupCards.leftOut(body, groups.size());
    }

    private GroupCards.GroupExample example(String role, StoredCase stored, CaseStatus status, boolean first) {
        List<PageLink> links = new ArrayList<>();
        links.add(replays.getOrDefault(stored.id(), new PageLink(CaseTable.addressOf(stored.id()), "In the table")));
        gate.filter(report -> isUrgent(status))
                .flatMap(report -> report.diffOf(stored.id()))
                .ifPresent(links::add);
        return new GroupCards.GroupExample(
                role, stored.result().info(), stored.result().message(), links, first && isUrgent(status));
    }

    private static boolean isUrgent(CaseStatus status) {
        return status == CaseStatus.FAILED || status == CaseStatus.ERROR;
    }

    private void scenarios() {
        section("scenarios", "Scenarios and scores");
        Set<CaseStatus> statuses = content.totals.counts().keySet();
        List<String> headings = new ArrayList<>(List.of("Scenario"));
        statuses.forEach(status -> headings.add(TextFormats.capitalised(TextFormats.words(status))));
        headings.add("Mean score");
        body.markup("<div class=\"wide figures\">")
                .table(
                        headings,
                        () -> worstFirst(content.files.keySet())
                                .limit(MOST_FILES)
                                .forEach(file -> {
                                    CaseTotals totals = totalsOf(file);
                                    List<Object> cells = new ArrayList<>(
                                            List.of(HtmlBuilder.link(CaseTable.address("file", file), file)));
                                    statuses.forEach(status -> cells.add(
                                            totals.of(status) == 0
                                                    ? ""
                                                    : String.format(Locale.ROOT, "%,d", totals.of(status))));
                                    cells.add(score(totals.mean(Metric.SCORE)));
                                    body.row(cells.toArray());
                                }));
        body.markup("</div>\n");
        if (content.files.size() > MOST_FILES) {
            body.element(
                    "p",
                    "The table of cases has " + TextFormats.count(content.files.size() - (long) MOST_FILES, "more file")
                            + ".");
        }
    }

    private void scores() {
        if (Double.isNaN(content.totals.mean(Metric.SCORE))) {
            return;
        }
        body.element("p", "The score and its parts, from 0 to 1, as means over the cases that passed or failed:")
                .markup("<div class=\"scores\">");
        CaseTotals.SCORES.forEach((metric, name) -> body.markup("<span>")
                .element("b", score(content.totals.mean(metric)))
                .markup(name + "</span>"));
        body.markup("</div>\n");
    }

    private void maps(Map<String, String> maps) {
        if (maps.isEmpty()) {
            return;
        }
        section("maps", "Maps");
        int open = 0;
        for (String file : worstFirst(maps.keySet()).limit(MOST_FILES).toList()) {
            CaseTotals totals = totalsOf(file);
            long failed = totals.of(CaseStatus.FAILED) + totals.of(CaseStatus.KNOWN_FAILURE);
            body.markup(failed > 0 && open++ < OPEN_MAPS ? "<details open>" : "<details>")
                    .element("summary", file, String.format(Locale.ROOT, ": %,d of %,d failed", failed, totals.all()))
                    .markup("<figure class=\"wide\">" + maps.get(file) + "</figure></details>\n");
        }
    }

    private Stream<String> worstFirst(Set<String> files) {
        return files.stream()
                .sorted(Comparator.comparingLong(
                                (String file) -> -totalsOf(file).of(CaseStatus.FAILED))
                        .thenComparingLong(file -> -totalsOf(file).of(CaseStatus.ERROR))
                        .thenComparingLong(file -> -totalsOf(file).of(CaseStatus.KNOWN_FAILURE))
                        .thenComparing(Comparator.naturalOrder()));
    }

    private CaseTotals totalsOf(String file) {
        return Objects.requireNonNull(content.files.get(file));
    }

    private static String score(double value) {
        return Double.isNaN(value) ? "–" : String.format(Locale.ROOT, "%.3f", value);
    }
}
