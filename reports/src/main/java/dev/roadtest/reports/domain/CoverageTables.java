package dev.roadtest.reports.domain;

import dev.roadtest.reports.text.HtmlBuilder;
import dev.roadtest.reports.text.TextFormats;
import java.util.List;
import java.util.stream.Stream;

/** Coverage as a part of a page: a row for each dimension's cells, and a grid for each two dimensions. */
public final class CoverageTables {
    public static final String CSS = """
            .coverage { display: flex; flex-wrap: wrap; gap: 0 28px; align-items: start; overflow-x: auto; }
            .coverage table { width: auto; }
            .coverage caption { text-align: left; font-weight: 600; white-space: nowrap; }
            .coverage th, .coverage td { min-width: 0; padding: 3px 8px; border: 2px solid white; text-align: center; font-weight: normal; white-space: nowrap; }
            .coverage .hole { background: #fdeecd; font-weight: 600; }
            .coverage .mixed { background: #e9edf1; }
            """;

    private final DomainCoverage coverage;
    private final OperatingDomain domain;
    private final HtmlBuilder html;

    private CoverageTables(DomainCoverage coverage, HtmlBuilder html) {
        this.coverage = coverage;
        this.html = html;
        domain = coverage.domain();
    }

    public static void add(DomainCoverage coverage, HtmlBuilder html) {
        new CoverageTables(coverage, html).render();
    }

    private void render() {
        html.element(
                "p",
                coverage.words()
                        + ". A number counts the judged cases whose traces show the planner driving there for at least "
                        + TextFormats.quantity(domain.minTime(), "s")
                        + ", and in brackets those of them that failed, wherever they did. A dash is a pair that the domain excepts.");
        html.markup("<div class=\"coverage\">\n");
        domain.dimensions().forEach((dimension, cells) -> {
            start(title(dimension), Stream.of(), cells);
            html.markup("<tr>");
            cells.forEach(cell -> count(new DomainPart(cell)));
            html.markup("</tr></table>\n");
        });
        html.markup("</div>\n<div class=\"coverage\">\n");
        domain.dimensions()
                .forEach((down, rows) -> domain.dimensions().forEach((across, columns) -> {
                    if (down.compareTo(across) < 0) {
                        start(title(down) + " × " + title(across), Stream.of(""), columns);
                        for (DomainCell row : rows) {
                            html.markup("<tr>").element("th", row.name());
                            columns.forEach(column -> count(new DomainPart(row, column)));
                            html.markup("</tr>\n");
                        }
                        html.markup("</table>\n");
                    }
                }));
        html.markup("</div>\n");
    }

    private void start(String caption, Stream<String> corner, List<DomainCell> columns) {
        html.markup("<table>").element("caption", caption).markup("<tr>");
        Stream.concat(corner, columns.stream().map(DomainCell::name)).forEach(name -> html.element("th", name));
        html.markup("</tr>\n");
    }

    private void count(DomainPart part) {
        int cases = coverage.cases(part);
        int failures = coverage.failures(part);
        html.markup(
                !domain.parts().contains(part)
                        ? "<td>–</td>"
                        : "<td class=\""
                                + (cases == 0
                                        ? "hole"
                                        : failures == cases ? "failed" : failures > 0 ? "mixed" : "passed")
                                + "\">" + cases + (failures > 0 ? " (" + failures + ")" : "") + "</td>");
    }

    private static String title(DomainDimension dimension) {
        return dimension.key() + (dimension.unit().isEmpty() ? "" : " (" + dimension.unit() + ")");
    }
}
