package dev.roadtest.reports.gate;

import dev.roadtest.reports.allure.AllureResults;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.text.HtmlBuilder;
import dev.roadtest.reports.text.MarkupEscaper;
import dev.roadtest.reports.text.PageLink;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Verdict;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a gate found, worst first. */
public final class GateReport {
    /** The table with every row, in the result folder. */
    public static final String FILE = "gate.md";

    /** The name of its check. */
    public static final String CHECK = "gate";

    /** These keep a table within the 65,536 characters of a comment on GitHub. */
    private static final int SHORT_ROWS = 30;

    private static final int CELL_LENGTH = 600;
    private static final String PASSED = "**Gate passed**";
    private static final String FAILED = "**Gate failed**";
    private static final int UNFOLDED_ROWS = 5;
    private static final List<String> HEADINGS = List.of("Finding", "Case", "Baseline", "Now", "Detail");

    private final List<GateFinding> findings;
    private final String scope;
    private final @Nullable DiffLinks links;

    /**
     * Where the comparison with the accepted run is.
     *
     * @param folder the result folder, from which the targets start
     * @param bySubject gives the link for a finding about a case's id, or about anything else
     */
    public record DiffLinks(Path folder, PageLink index, Function<String, PageLink> bySubject) {}

    private GateReport(List<GateFinding> findings, String scope, @Nullable DiffLinks links) {
        this.findings = findings;
        this.scope = scope;
        this.links = links;
    }

    GateReport(List<GateFinding> findings, String compared, int tests, double falseAlarmRate) {
        this.findings = List.copyOf(findings);
        links = null;
        String statistics = tests == 0
                ? ""
                : " Repeats went through " + TextFormats.count(tests, "paired test") + ", with a false-alarm rate of "
                        + TextFormats.number(falseAlarmRate * 100) + " % for all together.";
        scope = compared + statistics;
    }

    /** The verdict and the first line of the last gate that was published in a result folder, if any was. */
    public static Optional<Check> storedIn(Path results) {
        try (BufferedReader table = Files.newBufferedReader(results.resolve(FILE))) {
            return Optional.ofNullable(table.readLine())
                    .filter(line -> line.startsWith(PASSED) || line.startsWith(FAILED))
                    .map(line -> Check.ofRun(CHECK, line.startsWith(PASSED), line));
        } catch (IOException none) {
            return Optional.empty();
        }
    }

    public boolean passed() {
        return findings.stream().noneMatch(finding -> finding.kind().fails());
    }

    /** The gate as a check on the run. Its message is Markdown for a pull request. */
    public Check check() {
        return Check.ofRun(
                CHECK, passed(), markdown(shortlist(), CELL_LENGTH, links == null ? "" : address(links.folder())));
    }

    /** What the findings that tell of a change are about, the worst first. Most are ids of cases, without a repeat's number. */
    public List<String> changed() {
        return findings.stream()
                .filter(finding -> finding.kind().isChange())
                .map(GateFinding::subject)
                .distinct()
                .toList();
    }

    /** The same report, with a link from each finding that tells of a change. */
    public GateReport linked(DiffLinks to) {
        return new GateReport(findings, scope, to);
    }

    /** From the result folder to a changed case's place in the diff, if there is a diff. */
    public Optional<PageLink> diffOf(String id) {
        return Optional.ofNullable(links).map(to -> to.bySubject().apply(id));
    }

    /** The same report, with one more sentence above its table. */
    public GateReport noting(String sentence) {
        return new GateReport(findings, scope + " " + sentence, links);
    }

    /** Adds the findings to a page in the result folder. */
    public void addTo(HtmlBuilder html) {
        html.element("p", HtmlBuilder.badge(passed() ? Verdict.PASSED : Verdict.FAILED), tally(), " " + scope);
        if (links != null) {
            html.element("p", links.index().html());
        } else if (!changed().isEmpty()) {
            html.element(
                    "p",
                    "To see where the drives part, keep the accepted run's folder and name it with ",
                    HtmlBuilder.code("--earlier DIR"),
                    ".");
        }
        List<GateFinding> rows = shortlist();
        int shown = Math.min(rows.size(), UNFOLDED_ROWS);
        table(html, rows.subList(0, shown));
        if (rows.size() > shown) {
            html.markup("<details>").element("summary", TextFormats.count(rows.size() - (long) shown, "more finding"));
            table(html, rows.subList(shown, rows.size()));
            html.markup("</details>\n");
        }
        if (findings.size() > rows.size()) {
            html.element(
                    "p",
                    HtmlBuilder.link(FILE, FILE),
                    " has all " + TextFormats.count(findings.size(), "finding") + ".");
        }
    }

    private void table(HtmlBuilder html, List<GateFinding> rows) {
        if (!rows.isEmpty()) {
            html.markup("<div class=\"findings\">")
                    .table(List.of("Finding", "Case", "Detail"), () -> rows.forEach(row -> row(html, row)))
                    .markup("</div>\n");
        }
    }

    private void row(HtmlBuilder html, GateFinding row) {
        HtmlBuilder detail = new HtmlBuilder();
        link(row).ifPresent(link -> detail.element("b", link.html()));
        if (!row.before().isEmpty()) {
            detail.element("div", row.before() + " → " + row.now());
        }
        detail.element("div", TextFormats.cut(row.detail().lines().findFirst().orElse(""), CELL_LENGTH));
        String subject = MarkupEscaper.escape(row.subject()).replaceAll("[,\\[]", "$0<wbr>");
        html.row(
                HtmlBuilder.badge(row.kind()),
                new HtmlBuilder.RawMarkup(subject),
                new HtmlBuilder.RawMarkup(detail.toString()));
    }

    private Optional<PageLink> link(GateFinding row) {
        return row.kind().isChange() ? diffOf(row.subject()) : Optional.empty();
    }

    /** A folder as the start of a link's target, with nothing left in it that means something in Markdown. */
    private static String address(Path folder) {
        String path = folder.toString().replace(File.separatorChar, '/');
        return path.isEmpty()
                ? ""
                : URLEncoder.encode(path, StandardCharsets.UTF_8)
                                .replace("%2F", "/")
                                .replace("+", "%20") + "/";
    }

    private static String markdown(PageLink link) {
        return "[" + link.label() + "](" + link.target() + ")";
    }

    /** Writes {@link #FILE} and an Allure result, in place of an earlier gate's. */
    public void publish(ResultFolder folder) {
        folder.write(FILE, markdown(findings, Integer.MAX_VALUE, ""));
        HtmlBuilder html = new HtmlBuilder().element("p", scope);
        // Allure strips a table of all that would keep its cells apart.
        HtmlBuilder.RawMarkup newLine = new HtmlBuilder.RawMarkup("<br>");
        for (GateFinding row : shortlist()) {
            HtmlBuilder.RawMarkup kind = new HtmlBuilder.RawMarkup(new HtmlBuilder()
                    .element("b", TextFormats.words(row.kind()))
                    .toString());
            html.element(
                    "p",
                    newLine,
                    kind,
                    row.subject(),
                    newLine,
                    row.before().isEmpty() ? "" : row.before() + " → " + row.now() + ": ",
                    row.detail().replace("\n", "; "));
        }
        AllureResults allure = new AllureResults(folder);
        allure.addRunCheck(check(), html.toString(), List.of(allure.attachFile("Every finding", "text/plain", FILE)));
    }

    List<GateFinding> findings() {
        return findings;
    }

    /** The worst rows, and the first of each further kind, so that many failures hide no change that explains them. */
    private List<GateFinding> shortlist() {
        return IntStream.range(0, findings.size())
                .filter(i -> i < SHORT_ROWS
                        || findings.get(i).kind() != findings.get(i - 1).kind())
                .mapToObj(findings::get)
                .toList();
    }

    private String tally() {
        Map<GateFinding.FindingType, Integer> counts = new EnumMap<>(GateFinding.FindingType.class);
        findings.forEach(finding -> counts.merge(finding.kind(), 1, Integer::sum));
        counts.remove(GateFinding.FindingType.NOTE);
        StringJoiner tally = new StringJoiner(", ", " (", ")").setEmptyValue("");
        counts.forEach((kind, count) -> tally.add(TextFormats.words(kind) + ": " + count));
        return tally.toString();
    }

    /** Takes what the links' targets start with. */
    private String markdown(List<GateFinding> rows, int cellLength, String base) {
        StringBuilder out = new StringBuilder((passed() ? PASSED : FAILED) + tally() + "\n\n" + scope);
        out.append(links == null ? "" : " " + markdown(links.index().from(base)))
                .append('\n');
        if (!findings.isEmpty()) {
            out.append("\n| ")
                    .append(String.join(" | ", HEADINGS))
                    .append(links == null ? " |\n" : " | Both drives |\n|---")
                    .append("|---|---|---|---|---|\n");
        }
        rows.forEach(row -> {
            String kind = TextFormats.words(row.kind());
            out.append(row.kind().fails() ? "| **" + kind + "**" : "| " + kind);
            Stream.of(row.subject(), row.before(), row.now(), row.detail())
                    .forEach(text ->
                            out.append(" | ").append(MarkupEscaper.markdownCell(TextFormats.cut(text, cellLength))));
            if (links != null) {
                out.append(" | ")
                        .append(link(row).map(link -> markdown(link.from(base))).orElse(""));
            }
            out.append(" |\n");
        });
        if (findings.size() > rows.size()) {
            out.append("\n")
                    .append(FILE)
                    .append(" in the result folder has ")
                    .append(TextFormats.count(findings.size() - (long) rows.size(), "more row"))
                    .append(".\n");
        }
        return out.toString();
    }
}
