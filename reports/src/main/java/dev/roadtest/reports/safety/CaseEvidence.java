package dev.roadtest.reports.safety;

import dev.roadtest.reports.domain.OperatingDomain;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.StoredRun;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.CaseInfo;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Verdict;
import java.util.Optional;

/**
 * A stored case as evidence.
 *
 * @param defect why it can support nothing, such as an altered trace; empty if it is sound
 * @param skip why it tested nothing; such a case speaks neither for a claim nor against it
 */
record CaseEvidence(StoredCase stored, Optional<String> defect, Optional<String> skip) {
    /** Reads the case's trace, to check its hash. */
    static CaseEvidence examine(StoredCase stored, RunSummary summary) {
        CaseResult result = stored.result();
        StoredTrace trace = stored.trace();
        Optional<String> skip = skip(result, summary.run());
        String defect;
        if (skip.isPresent()) {
            defect = "the case was skipped";
        } else if (result.verdict() == Verdict.ERROR) {
            defect = "the case ended in an error";
        } else if (result.verdict() == Verdict.PASSED
                && !result.checks().stream().allMatch(Check::passed)) {
            defect = "the verdict contradicts the case's own checks";
        } else if (trace == null) {
            defect = "the trace was not kept";
        } else {
            StoredTrace.TraceState state = trace.verify(summary.folder());
            defect = state == StoredTrace.TraceState.INTACT ? null : "the trace is " + TextFormats.words(state);
        }
        return new CaseEvidence(stored, Optional.ofNullable(defect), skip);
    }

    /** Runs of format 1 skipped nothing, and passed a case whose manoeuvre never took place. */
    private static Optional<String> skip(CaseResult result, StoredRun run) {
        if (result.verdict() == Verdict.SKIPPED) {
            // The figures that follow a cause's first clause differ from case to case.
            return Optional.of(result.message()
                    .lines()
                    .findFirst()
                    .orElse("no cause was stored")
                    .replaceAll("(never fired):.*", "$1")
                    .replaceAll(" \\([^()]*\\)| at [\\d.]+ s\\b", ""));
        }
        return run.format() == 1 && result.verdict() == Verdict.PASSED ? unfired(result) : Optional.empty();
    }

    /** Names the events that never fired, if there are any. */
    static Optional<String> unfired(CaseResult result) {
        return Optional.of(result.unfiredEvents().keySet())
                .filter(names -> !names.isEmpty())
                .map(names -> String.join(", ", names) + " never fired");
    }

    /** Reads the trace. A case that is no sound evidence drove nothing. */
    OperatingDomain.DrivenParts driven(OperatingDomain domain, RunSummary summary) {
        StoredTrace trace = stored.trace();
        return defect.isPresent() || trace == null
                ? OperatingDomain.DrivenParts.NONE
                : domain.measure(Trace.read(summary.folder().resolve(trace.path())));
    }

    CaseResult result() {
        return stored.result();
    }

    boolean isRandomDraw() {
        return result().info().origin() == CaseInfo.ParameterOrigin.RANDOM;
    }

    /** What it says about passing all its criteria. */
    ClaimStatus status() {
        if (stored.verdict() == Verdict.FAILED) {
            return ClaimStatus.REFUTED;
        }
        return defect.isPresent() ? ClaimStatus.LACKING_EVIDENCE : ClaimStatus.SUPPORTED;
    }
}
