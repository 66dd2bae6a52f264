package dev.roadtest.reports.listing;

import dev.roadtest.reports.text.HtmlBuilder;
import dev.roadtest.reports.text.MarkupEscaper;
import dev.roadtest.reports.text.PageLink;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.CaseInfo;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the counts at the top of a page, and a card for each group of cases. Both link to the page's table. */
public final class GroupCards {
    /** How many cards a section shows; the table's filter has every group. */
    public static final int MOST = 20;

    private GroupCards() {}

    /**
     * One of a group's cases.
     *
     * @param role such as {@code Mildest}
     * @param links to its replays, or else to its row
     * @param open whether its details show without a click
     */
    public record GroupExample(String role, CaseInfo info, String message, List<PageLink> links, boolean open) {}

    /** A count for each status that has cases, and a bar of their shares. */
    public static void counts(HtmlBuilder html, Map<? extends Enum<?>, Long> counts) {
        html.markup("<div class=\"counts\">\n");
        counts.forEach((status, count) -> html.markup("<a class=\"" + TextFormats.spell(status) + "\" href=\""
                        + CaseTable.address("status", TextFormats.spell(status)) + "\">")
                .element("b", String.format(Locale.ROOT, "%,d", count))
                .markup(TextFormats.words(status) + "</a>\n"));
        html.markup("</div>\n<div class=\"shares\">");
        counts.forEach((status, count) ->
                html.markup("<i class=\"" + TextFormats.spell(status) + "\" style=\"flex-grow: " + count + "\"></i>"));
        html.markup("</div>\n");
    }

    /** Takes the group's name in the table, which may say more than its title under a heading. */
    public static void card(
            HtmlBuilder html,
            CaseTable table,
            Enum<?> status,
            String group,
            String title,
            long count,
            List<GroupExample> examples) {
        html.markup("<section class=\"card " + TextFormats.spell(status) + "\">\n");
        html.element(
                "h3",
                title,
                " ",
                HtmlBuilder.link(CaseTable.address("group", group), TextFormats.count(count, "case")));
        html.list(table.inCommon(group));
        for (GroupExample example : examples) {
            html.markup(example.open() ? "<details open>" : "<details>");
            html.element(
                    "summary",
                    example.role(),
                    new HtmlBuilder.RawMarkup(example.links().stream()
                            .map(link -> " " + link.html().markup())
                            .collect(Collectors.joining())));
            html.element("p", example.message());
            html.element(
                    "p",
                    HtmlBuilder.code(TextFormats.withoutParameters(example.info())),
                    " ",
                    HtmlBuilder.parameters(example.info().parameters()));
            html.markup("<details>")
                    .element("summary", "Run it again")
                    .element("pre", example.info().rerun());
            html.markup("</details></details>\n");
        }
        html.markup("</section>\n");
    }

    /** A sentence on the colour of a status. */
    public static void notice(HtmlBuilder html, Enum<?> status, String text) {
        html.markup("<p class=\"notice " + TextFormats.spell(status) + "\">" + MarkupEscaper.escape(text) + "</p>\n");
    }

    /** Says how many groups got no card, if any. */
    public static void leftOut(HtmlBuilder html, int groups) {
        if (groups > MOST) {
            html.element(
                    "p",
                    "The ",
                    HtmlBuilder.link("#cases", "table's filter"),
                    " has " + TextFormats.count(groups - (long) MOST, "more group") + ".");
        }
    }
}
