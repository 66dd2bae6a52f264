package dev.roadtest.reports.text;

/**
 * A link from one of Roadtest's pages to another.
 *
 * @param target a relative address
 */
public record PageLink(String target, String label) {
    /** The same link from a page that reaches this one's folder by that path, which is empty or ends in a slash. */
    public PageLink from(String path) {
        return new PageLink(path + target, label);
    }

    public HtmlBuilder.RawMarkup html() {
        return HtmlBuilder.link(target, label);
    }
}
