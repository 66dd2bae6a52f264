package dev.roadtest.reports.store;

import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * One case of a summary.
 *
 * @param trace null if the case never started, or its trace was not kept
 */
public record StoredCase(CaseResult result, @Nullable StoredTrace trace) {
    public String id() {
        return result.info().id();
    }

    public Verdict verdict() {
        return result.verdict();
    }
}
