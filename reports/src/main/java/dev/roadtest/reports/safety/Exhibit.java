package dev.roadtest.reports.safety;

import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.reports.text.Figures;
import dev.roadtest.spi.CaseInfo;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Verdict;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A stored case as evidence.
 *
 * @param flaw why it can support nothing, such as an altered trace; empty if it is sound
 */
record Exhibit(StoredCase stored, Optional<String> flaw) {
    /** Reads the case's trace, to check its hash. */
    static Exhibit examine(StoredCase stored, Path folder) {
        CaseResult result = stored.result();
        StoredTrace trace = stored.trace();
        String flaw;
        if (result.verdict() != Verdict.PASSED && result.verdict() != Verdict.FAILED) {
            flaw = result.verdict() == Verdict.ERROR ? "the case ended in an error" : "the case was skipped";
        } else if (result.verdict() == Verdict.PASSED
                && !result.checks().stream().allMatch(Check::passed)) {
            flaw = "the verdict contradicts the case's own checks";
        } else if (trace == null) {
            flaw = "the trace was not kept";
        } else {
            StoredTrace.State state = trace.verify(folder);
            flaw = state == StoredTrace.State.INTACT ? null : "the trace is " + Figures.words(state);
        }
        return new Exhibit(stored, Optional.ofNullable(flaw));
    }

    CaseResult result() {
        return stored.result();
    }

    boolean isRandomDraw() {
        return result().info().origin() == CaseInfo.Origin.RANDOM;
    }

    /** What it says about passing all its criteria. */
    Status status() {
        if (stored.verdict() == Verdict.FAILED) {
            return Status.REFUTED;
        }
        return flaw.isPresent() ? Status.LACKING_EVIDENCE : Status.SUPPORTED;
    }
}
