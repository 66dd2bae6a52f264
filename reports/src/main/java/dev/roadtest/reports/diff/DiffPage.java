package dev.roadtest.reports.diff;

import dev.roadtest.reports.gate.RunChanges;
import dev.roadtest.reports.listing.CaseTable;
import dev.roadtest.reports.listing.GroupCards;
import dev.roadtest.reports.store.StoredRun;
import dev.roadtest.reports.text.HtmlBuilder;
import dev.roadtest.reports.text.PageLink;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.support.SystemShell;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A diff's front page. */
final class DiffPage {
    private static final int MOST_SETUP_ROWS = 200;
    private static final int UNFOLDED_ROWS = 6;

    private final RunDiff diff;
    private final Map<String, PageLink> replays;
    private final Map<String, String> findings;

    /** Takes each replay's link, and what it found, by id. */
    DiffPage(RunDiff diff, Map<String, PageLink> replays, Map<String, String> findings) {
        this.diff = diff;
        this.replays = replays;
        this.findings = findings;
    }

    /** Takes a link to the page above, if there is one. */
    String render(Optional<PageLink> up) {
        long all = diff.counts.values().stream().mapToLong(Long::longValue).sum();
        long worse =
                diff.groups().stream().mapToLong(RunDiff.ChangeGroup::count).sum();
        String headline = diff.counts.keySet().equals(Set.of(ChangeKind.SAME))
                ? "Nothing changed in " + TextFormats.count(all, "case")
                : String.format(Locale.ROOT, "%,d of %s got worse", worse, TextFormats.count(all, "case"));
        String before = diff.before.summary().folder().toString();
        String now = diff.now.summary().folder().toString();
        HtmlBuilder html = HtmlBuilder.page(headline + " · Roadtest", "Roadtest diff", CaseTable.STYLE);
        up.ifPresent(link -> html.element("nav", link.html()));
        html.element("h1", headline)
                .element("p", "Before: ", HtmlBuilder.code(before), " · now: ", HtmlBuilder.code(now));
        GroupCards.counts(html, diff.counts);
        diff.warnings()
                .forEach(warning -> GroupCards.notice(html, ChangeKind.WORSE, TextFormats.capitalised(warning) + "."));
        if (diff.sharesCases()) {
            setup(html);
        }
        worse(html);
        runs(html);
        diff.table.addTo(
                html,
                "Change",
                replays,
                "roadtest diff " + SystemShell.quoted(before) + " " + SystemShell.quoted(now)
                        + " --out roadtest-diff --cases {id}");
        return html.toString();
    }

    private void setup(HtmlBuilder html) {
        List<RunChanges.SetupChange> changes = new ArrayList<>();
        StoredRun before = diff.before.summary().run();
        StoredRun now = diff.now.summary().run();
        changes.add(new RunChanges.SetupChange("Roadtest's version", before.version(), now.version(), "all"));
        changes.add(
                new RunChanges.SetupChange("the seed", Long.toString(before.seed()), Long.toString(now.seed()), "all"));
        changes.removeIf(change -> change.before().equals(change.now()));
        changes.addAll(diff.changes.setupChanges());
        if (changes.isEmpty()) {
            html.element(
                    "p",
                    "The scenarios, the settings and the seed are the same"
                            + (diff.counts.keySet().stream().anyMatch(ChangeKind::hasTwoDrives)
                                    ? ", so look for the cause in the planner's code."
                                    : "."));
            return;
        }
        html.element("h2", "What changed in the setup");
        html.markup(changes.size() > UNFOLDED_ROWS ? "<details>" : "<details open>")
                .element("summary", TextFormats.count(changes.size(), "difference"));
        html.markup("<div class=\"findings\">")
                .table(
                        List.of("What", "Before → now", "In the cases of"),
                        () -> changes.stream()
                                .limit(MOST_SETUP_ROWS)
                                .forEach(change -> html.row(
                                        change.what(), change.before() + " → " + change.now(), change.where())));
        html.markup("</div></details>\n");
    }

    private void worse(HtmlBuilder html) {
        List<RunDiff.ChangeGroup> groups = diff.groups();
        if (groups.isEmpty()) {
            return;
        }
        html.element("h2", "What got worse");
        for (RunDiff.ChangeGroup group : groups.subList(0, Math.min(groups.size(), GroupCards.MOST))) {
            CaseChange worst = group.worst();
            String id = worst.info().id();
            GroupCards.GroupExample example = new GroupCards.GroupExample(
                    group.count() > 1 ? "Worst" : "The case",
                    worst.info(),
                    (findings.getOrDefault(id, "") + "\n" + worst.message()).strip(),
                    List.of(replays.getOrDefault(id, new PageLink(CaseTable.addressOf(id), "In the table"))),
                    true);
            String title = worst.kind() == ChangeKind.NEW_FAILURE ? "New failure: " + worst.group() : worst.group();
            GroupCards.card(html, diff.table, worst.kind(), worst.group(), title, group.count(), List.of(example));
        }
        GroupCards.leftOut(html, groups.size());
    }

    private void runs(HtmlBuilder html) {
        Map<String, String> now = diff.now.facts();
        html.element("h2", "The two runs");
        html.table(
                List.of("", "Before", "Now"),
                () -> diff.before.facts().forEach((name, value) -> html.row(name, value, now.getOrDefault(name, ""))));
    }
}
