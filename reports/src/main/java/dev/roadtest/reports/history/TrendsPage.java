package dev.roadtest.reports.history;

import dev.roadtest.reports.text.HtmlBuilder;
import dev.roadtest.reports.text.MarkupEscaper;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A history as one page that loads nothing and runs no script. */
final class TrendsPage {
    private static final int MOST_ROWS = 200;
    private static final String BLUE = "#0b5cad";
    private static final String RED = "#c0392b";

    private final BuildHistory history;
    private final List<BuildRecord> builds;
    private final CaseChanges changes;
    private final HtmlBuilder html =
            HtmlBuilder.page("Trends", "Roadtest trends", HtmlBuilder.resource(TrendsPage.class, "trends.css"));

    TrendsPage(BuildHistory history, CaseChanges changes) {
        this.history = history;
        this.changes = changes;
        builds = history.builds();
    }

    String render() {
        html.element("h1", "Trends over " + TextFormats.count(builds.size(), "build"));
        html.element(
                "p",
                "Build " + history.latest().name() + ": " + history.latest().count(Verdict.PASSED) + " passed, "
                        + changes.words() + ".");
        List<String> figures = Stream.concat(
                        TrendFigures.METRICS.stream().map(Metric::key), history.latest().worst().keySet().stream())
                .distinct()
                .filter(key -> builds.stream().anyMatch(build -> build.worst().containsKey(key)))
                .toList();
        charts(figures);
        cases("Flaky cases", changes.flaky());
        cases("Failing cases", changes.failing());
        cases("Fixed in this build", changes.fixed());
        files(figures);
        builds();
        return html.toString();
    }

    private void charts(List<String> figures) {
        html.markup("<div class=\"charts\">\n")
                .markup(TrendChart.draw(
                        "cases that did not pass",
                        builds,
                        List.of(
                                line("failed", RED, build -> build.count(Verdict.FAILED)),
                                line("error", "#7b3fa0", build -> build.count(Verdict.ERROR)),
                                line("skipped", "#946200", build -> build.count(Verdict.SKIPPED)))));
        for (String key : figures) {
            html.markup(TrendChart.draw(
                    TrendFigures.title(key),
                    builds,
                    List.of(
                            line("mean", BLUE, build -> build.mean().getOrDefault(key, Double.NaN)),
                            line("worst", RED, build -> build.worst().getOrDefault(key, Double.NaN)))));
        }
        html.markup("</div>\n");
    }

    private void cases(String heading, List<CaseChanges.CaseTrend> cases) {
        if (cases.isEmpty()) {
            return;
        }
        html.element("h2", heading + " (" + cases.size() + ")");
        table(
                List.of("Case", "Verdicts, oldest first"),
                cases,
                one -> html.row(
                        one.id(), new HtmlBuilder.RawMarkup(strip(one.id()) + MarkupEscaper.escape(one.remark()))));
    }

    private String strip(String id) {
        List<Optional<Verdict>> verdicts = history.verdicts(id);
        return IntStream.range(0, builds.size())
                .mapToObj(i -> {
                    String word = verdicts.get(i).map(TextFormats::words).orElse("absent");
                    return "<i class=\"" + word + "\" title=\""
                            + MarkupEscaper.escape(builds.get(i).name() + ": " + word) + "\">"
                            + (verdicts.get(i).isEmpty() ? "·" : word.charAt(0)) + "</i>";
                })
                .collect(Collectors.joining("", "<span class=\"strip\">", "</span>"));
    }

    private void files(List<String> figures) {
        html.element("h2", "Files");
        html.element(
                "p",
                "Each file's mean score and worst margins, with the change since the oldest kept build. The largest loss comes first.");
        Map<String, Double> losses = new HashMap<>();
        history.latest()
                .files()
                .keySet()
                .forEach(file -> losses.put(
                        file,
                        figures.stream()
                                .mapToDouble(key -> loss(file, key))
                                .max()
                                .orElse(0)));
        List<String> files = history.latest().files().keySet().stream()
                .sorted(Comparator.comparingDouble(file -> -losses.getOrDefault(file, 0.0)))
                .toList();
        table(
                Stream.concat(Stream.of("File"), figures.stream().map(TrendFigures::title))
                        .toList(),
                files,
                file -> html.row(Stream.concat(Stream.of(file), figures.stream().map(key -> figure(file, key)))
                        .toArray()));
    }

    private Object figure(String file, String key) {
        double now = history.latest().figure(file, key);
        if (Double.isNaN(now)) {
            return "–";
        }
        double change = Math.round((now - oldest(file, key)) * 1000) / 1000.0;
        return new HtmlBuilder.RawMarkup(TextFormats.number(now)
                + (change == 0 ? "" : " <small>" + (change > 0 ? "+" : "") + TextFormats.number(change) + "</small>")
                + TrendChart.sparkline(line(
                        TrendFigures.title(key), loss(file, key) > 0 ? RED : BLUE, build -> build.figure(file, key))));
    }

    /** How much worse the figure has got, as a share of its oldest value, or of 1 if that is less. */
    private double loss(String file, String key) {
        double oldest = oldest(file, key);
        double loss = TrendFigures.better(key)
                * (oldest - history.latest().figure(file, key))
                / Math.max(1, Math.abs(oldest));
        return Double.isNaN(loss) ? 0 : loss;
    }

    private double oldest(String file, String key) {
        return builds.stream()
                .mapToDouble(build -> build.figure(file, key))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(Double.NaN);
    }

    private void builds() {
        html.element("h2", "Builds");
        List<BuildRecord> newestFirst = new ArrayList<>(builds);
        Collections.reverse(newestFirst);
        table(
                List.of("Build", "Added (UTC)", "Passed", "Failed", "Errors", "Skipped", "Mean score"),
                newestFirst,
                build -> html.row(
                        build.name(),
                        Instant.ofEpochSecond(build.time())
                                .truncatedTo(ChronoUnit.MINUTES)
                                .toString()
                                .replace('T', ' ')
                                .replace(":00Z", ""),
                        build.count(Verdict.PASSED),
                        build.count(Verdict.FAILED),
                        build.count(Verdict.ERROR),
                        build.count(Verdict.SKIPPED),
                        TextFormats.number(build.mean().getOrDefault(TrendFigures.SCORE, Double.NaN))));
    }

    private <T> void table(List<String> headings, List<T> items, Consumer<T> row) {
        html.markup("<div class=\"wide\">")
                .table(headings, () -> items.stream().limit(MOST_ROWS).forEach(row))
                .markup("</div>\n");
        if (items.size() > MOST_ROWS) {
            html.element("p", "… and " + (items.size() - MOST_ROWS) + " more.");
        }
    }

    private TrendChart.TrendLine line(String name, String colour, ToDoubleFunction<BuildRecord> value) {
        return new TrendChart.TrendLine(
                name, colour, builds.stream().map(value::applyAsDouble).toList());
    }
}
