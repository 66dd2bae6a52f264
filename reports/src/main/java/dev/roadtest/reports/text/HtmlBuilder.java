package dev.roadtest.reports.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A page or a part of one under construction. Text is escaped unless a method says that it takes markup. */
public final class HtmlBuilder {
    private final StringBuilder out = new StringBuilder();

    /** Finished markup, for a table's cell. */
    public record RawMarkup(String markup) {}

    /** Starts a page that may load nothing from anywhere. Its head names Roadtest as its generator. */
    public static HtmlBuilder page(String title, String generator, String css) {
        return new HtmlBuilder()
                .markup("<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n")
                .markup("<meta name=\"generator\" content=\"" + generator + "\">\n")
                .markup(
                        "<meta http-equiv=\"Content-Security-Policy\""
                                + " content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n")
                .markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .element("title", title)
                .markup("<style>\n" + resource(HtmlBuilder.class, "page.css") + css + "</style>\n");
    }

    /** A text file that lies beside a class. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static RawMarkup code(String text) {
        return new RawMarkup("<code>" + MarkupEscaper.escape(text) + "</code>");
    }

    public static RawMarkup link(String target, String text) {
        return new RawMarkup("<a href=\"" + MarkupEscaper.escape(target) + "\">" + MarkupEscaper.escape(text) + "</a>");
    }

    /** A verdict or a status in its colour. */
    public static RawMarkup badge(Enum<?> state) {
        return new RawMarkup(
                "<span class=\"badge " + TextFormats.spell(state) + "\">" + TextFormats.words(state) + "</span>");
    }

    /** Names with their values, each pair kept together where the line has room. */
    public static RawMarkup parameters(Map<String, String> values) {
        StringBuilder pairs = new StringBuilder();
        values.forEach((name, value) -> pairs.append("<span class=\"parameter\">")
                .append(MarkupEscaper.escape(name))
                .append("=<b>")
                .append(MarkupEscaper.escape(value))
                .append("</b></span> "));
        return new RawMarkup(pairs.toString());
    }

    /** Adds JSON for the page's scripts. */
    public HtmlBuilder data(String id, String json) {
        // JSON has this character only in strings, where an escape keeps a name from ending the element.
        return markup("<script type=\"application/json\" id=\"" + id + "\">")
                .markup(json.replace("<", "\\u003c"))
                .markup("</script>\n");
    }

    /** Adds a script of Roadtest's own. */
    public HtmlBuilder script(String source) {
        return markup("<script>\n\"use strict\";\n").markup(source).markup("</script>\n");
    }

    public HtmlBuilder markup(String markup) {
        out.append(markup);
        return this;
    }

    /** Takes texts and {@link RawMarkup}s. */
    public HtmlBuilder element(String tag, Object... content) {
        out.append('<').append(tag).append('>');
        for (Object part : content) {
            out.append(part instanceof RawMarkup raw ? raw.markup() : MarkupEscaper.escape(part.toString()));
        }
        return markup("</" + tag + ">\n");
    }

    /** Adds nothing for no items. */
    public HtmlBuilder list(Collection<String> items) {
        if (!items.isEmpty()) {
            markup("<ul>\n");
            items.forEach(item -> element("li", item));
            markup("</ul>\n");
        }
        return this;
    }

    /** Adds a table, whose body the action fills with {@link #row}s. */
    public HtmlBuilder table(List<String> headings, Runnable rows) {
        markup("<table><thead><tr>");
        headings.forEach(heading -> element("th", heading));
        markup("</tr></thead><tbody>\n");
        rows.run();
        return markup("</tbody></table>\n");
    }

    /** Takes the headings, then the rows. */
    public HtmlBuilder table(List<List<String>> lines) {
        return table(lines.get(0), () -> lines.stream().skip(1).forEach(cells -> row(cells.toArray())));
    }

    /** Takes texts and {@link RawMarkup}s. */
    public HtmlBuilder row(Object... cells) {
        markup("<tr>");
        for (Object cell : cells) {
            element("td", cell);
        }
        return markup("</tr>\n");
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
