package dev.roadtest.reports.gate;

import java.util.Comparator;

/**
 * One row of a gate's table.
 *
 * @param subject a case's id, or the cases meant
 * @param size orders the findings of one kind, the largest first
 */
record GateFinding(FindingType kind, String subject, String before, String now, String detail, double size) {
    static final String WHOLE_RUN = "the whole run";

    static final Comparator<GateFinding> WORST_FIRST = Comparator.comparing(GateFinding::kind)
            .thenComparingDouble(finding -> -finding.size())
            .thenComparing(GateFinding::subject)
            .thenComparing(GateFinding::detail);

    /** The worst first. */
    enum FindingType {
        NEW_FAILURE,
        NOT_JUDGED,
        VANISHED,
        LOST_EVENT,
        WORSE,
        CHANGED,
        /** Past its tolerance, but the repeats cannot tell it from noise. */
        WITHIN_NOISE,
        FIXED,
        KNOWN_FAILURE,
        NEW_CASE,
        NOTE;

        /** Whether a comparison of the two runs has something to show for it. */
        boolean isChange() {
            return compareTo(FIXED) <= 0;
        }

        boolean fails() {
            return compareTo(CHANGED) <= 0;
        }
    }

    GateFinding(FindingType kind, String subject, String before, String now, String detail) {
        this(kind, subject, before, now, detail, 0);
    }
}
