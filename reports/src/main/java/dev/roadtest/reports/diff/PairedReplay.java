package dev.roadtest.reports.diff;

import dev.roadtest.reports.picture.GhostDrive;
import dev.roadtest.reports.picture.ReplayMark;
import dev.roadtest.reports.picture.ReplayOverlay;
import dev.roadtest.reports.picture.ReplayPage;
import dev.roadtest.reports.text.PageLink;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.CaseResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One case's replay with the earlier run's drive as its ghost. It opens on the tick at which the two part.
 *
 * @param link to the page, from the folder of the diff
 * @param finding when and how the drives part, a line for each moment
 */
record PairedReplay(String page, PageLink link, String finding) {
    /** Takes what changed in words, and the traces, each with at least one frame. */
    static PairedReplay of(String headline, CaseResult result, Trace now, Optional<Trace> before) {
        String path = ReplayPage.path(result.info());
        List<String> notes = new ArrayList<>(headline.lines().toList());
        GhostDrive ghost =
                before.flatMap(trace -> GhostDrive.of("before", trace)).orElse(null);
        if (ghost == null) {
            String finding = "The earlier run has no trace of this case, so only the later drive is shown.";
            notes.add(finding);
            return new PairedReplay(
                    ReplayPage.render(result, now, ReplayOverlay.of(result, now).noting(notes)),
                    new PageLink(path, "Replay"),
                    finding);
        }
        double end = now.frames().get(now.frames().size() - 1).time();
        double bothUntil =
                Math.min(end, ghost.frames().get(ghost.frames().size() - 1).time());
        Divergence divergence = new Divergence(before.orElseThrow(), now);
        Optional<ReplayMark> first = divergence.first();
        ReplayMark opening = first.orElse(new ReplayMark(
                bothUntil,
                ReplayMark.MarkKind.NOTE,
                "same until here",
                "The drives are the same on every tick that both have, which is until here"));
        List<ReplayMark> marks = new ArrayList<>(List.of(opening));
        Optional<ReplayMark> clear = divergence.firstClear(opening.time());
        clear.ifPresent(marks::add);
        marks.addAll(divergence.around(opening.time()));
        marks.addAll(ReplayMark.of(result, end));
        String page = ReplayPage.render(
                result, now, new ReplayOverlay(opening.time(), marks, ghost, "the ego in the earlier run", notes));
        String time = TextFormats.seconds(opening.time());
        return new PairedReplay(
                page,
                new PageLink(path, (first.isPresent() ? "Drives part at " : "Same until ") + time),
                Stream.concat(first.stream(), clear.stream())
                        .map(mark -> TextFormats.seconds(mark.time()) + " · " + mark.text())
                        .collect(Collectors.joining("\n")));
    }
}
