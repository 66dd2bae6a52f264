package dev.roadtest.reports.picture;

import dev.roadtest.reports.store.Hashes;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.text.HtmlBuilder;
import dev.roadtest.reports.text.MarkupEscaper;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.CaseInfo;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Verdict;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One self-contained page that plays a trace. Its scripts draw it from the {@link ReplayData} that is put in here. */
public final class ReplayPage {
    /** How a page says who wrote it. */
    public static final String GENERATOR = "Roadtest replay";

    /** Where replays lie, below the page that lists them. */
    public static final String FOLDER = "pictures/";

    private static final String STYLE = HtmlBuilder.resource(ReplayPage.class, "replay.css");
    private static final String PLAYER = HtmlBuilder.resource(ReplayPage.class, "replay.html");
    private static final String SCRIPT = Stream.of("canvas.js", "signs.js", "scene.js", "plots.js", "replay.js")
            .map(name -> HtmlBuilder.resource(ReplayPage.class, name))
            .collect(Collectors.joining());

    private ReplayPage() {}

    /** The path of a case's replay. */
    public static String path(CaseInfo info) {
        return path(info.file(), info.id(), ".html");
    }

    /** A portable path that recalls the scenario's name, made unique by the key. */
    public static String path(String file, String key, String ending) {
        String stem = ResultFolder.portable(file.replaceAll("(?s).*/|(?i)\\.xosc$", ""));
        return FOLDER + stem + "-" + Hashes.name(key).substring(0, 16) + ending;
    }

    public static String render(CaseResult result, Trace trace) {
        return render(result, trace, ReplayOverlay.of(result, trace));
    }

    public static String render(CaseResult result, Trace trace, ReplayOverlay overlay) {
        CaseInfo info = result.info();
        boolean plays = !trace.frames().isEmpty();
        HtmlBuilder html = HtmlBuilder.page(info.id(), GENERATOR, STYLE);
        html.markup("<nav><a id=\"up\" href=\"../index.html\" hidden>← All cases</a></nav>\n");
        html.element("h1", HtmlBuilder.badge(result.verdict()), " ", TextFormats.withoutParameters(info));
        html.markup("<div id=\"values\">"
                + HtmlBuilder.parameters(info.parameters()).markup() + "</div>\n");
        overlay.notes().forEach(note -> html.element("p", note));
        if (!plays || result.checks().stream().allMatch(Check::passed)) {
            html.list(result.message().lines().toList());
        }
        if (plays) {
            marks(html, overlay.marks());
            html.markup(PLAYER.replace("GHOST", MarkupEscaper.escape(overlay.ghostKey())));
        } else {
            html.element("p", "The case ended before its first tick.");
        }
        facts(html, result);
        if (plays) {
            html.data("data", ReplayData.of(result, trace, overlay).toString()).script(SCRIPT);
        }
        return html.toString();
    }

    private static void marks(HtmlBuilder html, List<ReplayMark> marks) {
        html.markup("<ol id=\"marks\">\n");
        for (ReplayMark mark : marks) {
            html.markup("<li class=\"" + TextFormats.spell(mark.kind()) + "\">")
                    .element("button", TextFormats.seconds(mark.time()))
                    .element("span", mark.text())
                    .markup("</li>\n");
        }
        html.markup("</ol>\n");
    }

    private static void facts(HtmlBuilder html, CaseResult result) {
        html.element("h2", "Criteria");
        html.table(
                List.of("Criterion", "Verdict", "Finding"),
                () -> result.checks()
                        .forEach(check -> html.row(
                                check.name(),
                                HtmlBuilder.badge(check.passed() ? Verdict.PASSED : Verdict.FAILED),
                                check.message())));
        html.element("h2", "The case");
        html.element("p", "It ended with: ", result.ending(), ".");
        html.list(result.warnings());
        html.element("p", "Run it again with");
        html.element("pre", result.info().rerun());
    }
}
