package dev.roadtest.reports.picture;

import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Collision;
import java.util.ArrayList;
import java.util.List;

/**
 * A moment that a replay lists, and marks on its time line and on the road.
 *
 * @param time s
 * @param label a few words, for the road
 * @param text a sentence, for the list
 */
public record ReplayMark(double time, MarkKind kind, String label, String text) {
    /** Each has a colour of its own. */
    public enum MarkKind {
        FAILURE,
        BRAKING,
        DIFFERENCE,
        NOTE
    }

    /**
     * Each broken criterion, each collision that the criteria allow, and the last moments to brake.
     *
     * @param end s at which the drive ended, which is also when a criterion without a moment of its own was broken
     */
    public static List<ReplayMark> of(CaseResult result, double end) {
        List<ReplayMark> marks = new ArrayList<>();
        for (Check check : result.checks()) {
            double time = Double.isFinite(check.time()) ? Math.max(0, Math.min(check.time(), end)) : end;
            if (!check.passed()) {
                marks.add(new ReplayMark(time, MarkKind.FAILURE, check.name(), check.name() + ": " + check.message()));
            } else if (check.name().equals("collision") && !result.collisions().isEmpty()) {
                marks.add(new ReplayMark(time, MarkKind.NOTE, "collision", check.message()));
            }
        }
        for (Collision hit : result.collisions()) {
            if (Double.isFinite(hit.lastBrakingTime())) {
                marks.add(new ReplayMark(
                        hit.lastBrakingTime(),
                        MarkKind.BRAKING,
                        "last moment to brake",
                        "The last moment to brake for " + hit.actor()));
            }
        }
        return marks;
    }
}
