package dev.roadtest.reports.diff;

/** How a case of the later run compares with the earlier run's. The worst first. */
enum ChangeKind {
    NEW_FAILURE,
    /** It is an error or skipped, and was not. */
    NOT_JUDGED,
    WORSE,
    VANISHED,
    FIXED,
    BETTER,
    /** Its figures differ, but none by more than its tolerance. */
    DIFFERENT,
    NEW_CASE,
    SAME;

    boolean isWorse() {
        return compareTo(VANISHED) <= 0;
    }

    /** Whether both runs drove the case, and not in the same way. */
    boolean hasTwoDrives() {
        return this != VANISHED && this != NEW_CASE && this != SAME;
    }
}
