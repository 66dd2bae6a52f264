package dev.roadtest.reports.overview;

import dev.roadtest.reports.cause.CaseCause;

/** A verdict, with the failures that a baseline accepts set apart. The most urgent first. */
enum CaseStatus {
    FAILED,
    ERROR,
    KNOWN_FAILURE,
    SKIPPED,
    PASSED;

    static CaseStatus of(CaseCause cause) {
        return switch (cause.kind()) {
            case FAILED -> FAILED;
            case ERROR -> ERROR;
            case KNOWN_FAILURE -> KNOWN_FAILURE;
            case SKIPPED -> SKIPPED;
        };
    }
}
