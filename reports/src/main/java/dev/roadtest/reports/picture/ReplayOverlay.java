package dev.roadtest.reports.picture;

import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a replay shows on top of its trace.
 *
 * @param start s at which it opens
 * @param marks in any order
 * @param ghostKey what the key calls the ghost
 * @param notes sentences for the top of the page
 */
public record ReplayOverlay(
        double start, List<ReplayMark> marks, @Nullable GhostDrive ghost, String ghostKey, List<String> notes) {
    /** Seconds before the first failure. */
    private static final double LEAD_IN = 2;

    public ReplayOverlay {
        marks = marks.stream()
                .sorted(Comparator.comparingDouble(ReplayMark::time))
                .toList();
    }

    /** The same with other notes. */
    public ReplayOverlay noting(List<String> sentences) {
        return new ReplayOverlay(start, marks, ghost, ghostKey, sentences);
    }

    /**
     * A case's own failures and its reference driver. It opens just before the first failure; without one at the end of a
     * case that broke, and else at the closest approach.
     */
    public static ReplayOverlay of(CaseResult result, Trace trace) {
        if (trace.frames().isEmpty()) {
            return new ReplayOverlay(0, List.of(), null, "", List.of());
        }
        double end = trace.frames().get(trace.frames().size() - 1).time();
        List<ReplayMark> marks = ReplayMark.of(result, end);
        double start = marks.stream()
                .filter(mark -> mark.kind() == ReplayMark.MarkKind.FAILURE)
                .mapToDouble(mark -> Math.max(0, mark.time() - LEAD_IN))
                .min()
                .orElseGet(() -> result.verdict() == Verdict.ERROR
                        ? end
                        : trace.frames().get(TopDownView.closestFrame(trace)).time());
        Optional<GhostDrive> ghost = GhostDrive.ofReference(result, trace);
        return new ReplayOverlay(start, marks, ghost.orElse(null), "the reference driver, in the same case", List.of());
    }
}
