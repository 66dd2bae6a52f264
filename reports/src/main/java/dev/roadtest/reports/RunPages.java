package dev.roadtest.reports;

import dev.roadtest.reports.cause.CaseCause;
import dev.roadtest.reports.cause.CauseGroup;
import dev.roadtest.reports.gate.GateReport;
import dev.roadtest.reports.overview.OverviewContent;
import dev.roadtest.reports.overview.OverviewPage;
import dev.roadtest.reports.picture.ParameterMap;
import dev.roadtest.reports.picture.ReplayPage;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.text.HtmlBuilder;
import dev.roadtest.reports.text.PageLink;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A result folder's overview, maps and replays, from the cases of a run or of its stored summary. Not thread-safe. */
final class RunPages {
    private final int pictures;
    private final OverviewContent content = new OverviewContent();
    private final NavigableSet<ReplayCandidate> worst = new TreeSet<>(Comparator.comparingInt(ReplayCandidate::urgency)
            .thenComparing(ReplayCandidate::stored, StoredCase.WORST_FIRST));
    private final SortedMap<String, ParameterMap> maps = new TreeMap<>();

    private record ReplayCandidate(StoredCase stored, boolean known) {
        /** A failure that a baseline accepts comes after the new ones and the errors. */
        int urgency() {
            return known ? 1 : stored.verdict() == Verdict.FAILED || stored.verdict() == Verdict.ERROR ? 0 : 2;
        }
    }

    /** Takes how many cases may get a replay. */
    RunPages(int pictures) {
        this.pictures = pictures;
    }

    /**
     * Returns whether the case may still get a replay.
     *
     * @param known whether a baseline accepts the failure
     */
    boolean add(StoredCase stored, boolean known) {
        boolean example = content.add(stored, known)
                .filter(group -> group.mildest().id().equals(stored.id())
                        || group.worst().id().equals(stored.id()))
                .isPresent();
        maps.computeIfAbsent(stored.result().info().file(), ParameterMap::new).add(stored.result());
        if (stored.trace() == null) {
            return false;
        }
        ReplayCandidate candidate = new ReplayCandidate(stored, known);
        worst.add(candidate);
        if (worst.size() > pictures) {
            worst.pollLast();
        }
        return example || worst.contains(candidate);
    }

    List<CaseCause> causes() {
        return content.groups().stream().map(CauseGroup::cause).toList();
    }

    /** The cases that are to get a replay, the worst first. Up to half are the examples of their causes. */
    List<StoredCase> replayed() {
        List<CauseGroup> groups = content.groups();
        Stream<StoredCase> examples = Stream.concat(
                        groups.stream().map(CauseGroup::mildest),
                        groups.stream().filter(CauseGroup::isFailure).map(CauseGroup::worst))
                .filter(stored -> stored.trace() != null)
                .limit(pictures / 2);
        Set<String> seen = new HashSet<>();
        return Stream.concat(examples, worst.stream().map(ReplayCandidate::stored))
                .filter(stored -> seen.add(stored.id()))
                .limit(pictures)
                .sorted(StoredCase.WORST_FIRST)
                .toList();
    }

    /** The SVG of each logical scenario, by file. */
    SortedMap<String, String> drawMaps() {
        SortedMap<String, String> drawn = new TreeMap<>();
        maps.forEach((file, map) -> map.draw().ifPresent(svg -> drawn.put(file, svg)));
        return drawn;
    }

    /**
     * Writes the overview and the maps, after the replays.
     *
     * @param checks those on the whole run, beside the gate
     * @return the overview
     */
    Path write(
            ResultFolder folder,
            RunSummary summary,
            Optional<GateReport> gate,
            List<Check> checks,
            Map<String, String> drawnMaps) {
        Map<String, PageLink> replays = new LinkedHashMap<>();
        for (StoredCase stored : replayed()) {
            String page = ReplayPage.path(stored.result().info());
            if (Files.isRegularFile(folder.root().resolve(page))) {
                replays.put(stored.id(), new PageLink(page, "Replay"));
            }
        }
        Map<String, String> files = new LinkedHashMap<>();
        replays.forEach((id, link) -> files.put(link.target(), id));
        drawnMaps.forEach((file, svg) -> {
            String path = ReplayPage.path(file, file, "-map.svg");
            folder.write(path, svg);
            files.put(path, "The map of " + file);
        });
        Path overview = new OverviewPage(content, summary, replays, gate).write(folder, checks, drawnMaps);
        folder.write(ReplayFiles.INDEX, list(files, overview));
        return overview;
    }

    /** CI jobs that were written before there was an overview link to this page. */
    private static String list(Map<String, String> files, Path overview) {
        HtmlBuilder html = HtmlBuilder.page("Replays and maps", "Roadtest", "").element("h1", "Replays and maps");
        html.markup("<ul>\n");
        files.forEach((path, name) ->
                html.element("li", HtmlBuilder.link(path.substring(ReplayPage.FOLDER.length()), name)));
        html.markup("</ul>\n");
        return html.element(
                        "p",
                        "The ",
                        HtmlBuilder.link("../" + overview.getFileName(), "overview"),
                        " has every case, and the failures by cause.")
                .toString();
    }
}
