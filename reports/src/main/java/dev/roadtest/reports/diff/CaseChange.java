package dev.roadtest.reports.diff;

import dev.roadtest.reports.cause.CaseCause;
import dev.roadtest.reports.gate.RunChanges;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.CaseInfo;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How one case changed.
 *
 * @param size orders the changes of one kind, the largest first
 * @param group what changes of one kind and cause share; empty if this one is not worth a group
 * @param headline the verdicts and the margins that changed; empty if none did
 * @param cause the later run's message
 */
record CaseChange(CaseInfo info, ChangeKind kind, double size, String group, String headline, String cause) {
    static final Comparator<CaseChange> WORST_FIRST = Comparator.comparing(CaseChange::kind)
            .thenComparingDouble(change -> -change.size)
            .thenComparing(change -> change.info.id());

    static CaseChange vanished(CaseResult before) {
        return new CaseChange(
                before.info(),
                ChangeKind.VANISHED,
                0,
                "Only in the earlier run",
                "Before: " + TextFormats.words(before.verdict()) + ".",
                "");
    }

    String message() {
        return (headline + "\n" + cause).strip();
    }

    /** Takes null for a case that the earlier run does not have. */
    static CaseChange of(@Nullable EarlierCase before, StoredCase now, RunChanges changes) {
        CaseResult result = now.result();
        List<RunChanges.MarginChange> margins = changes.add(now);
        Verdict was = before == null ? null : before.verdict();
        String cause = CaseCause.of(result, false).map(CaseCause::fullName).orElse("");
        String verdicts = was == now.verdict()
                ? ""
                : "Before: " + (was == null ? "no such case" : TextFormats.words(was)) + ". Now: "
                        + TextFormats.words(now.verdict()) + ". ";
        String headline = (verdicts
                        + margins.stream().map(RunChanges.MarginChange::text).collect(Collectors.joining("; ")))
                .strip();
        CaseInfo info = result.info();
        if (now.verdict() == Verdict.FAILED && changes.failsAnew(now)) {
            return new CaseChange(info, ChangeKind.NEW_FAILURE, now.impactSpeed(), cause, headline, result.message());
        }
        boolean wasJudged = was == Verdict.PASSED || was == Verdict.FAILED;
        if (now.verdict() == Verdict.ERROR ? was != Verdict.ERROR : now.verdict() == Verdict.SKIPPED && wasJudged) {
            return new CaseChange(info, ChangeKind.NOT_JUDGED, 0, cause, headline, result.message());
        }
        if (before == null) {
            return new CaseChange(info, ChangeKind.NEW_CASE, 0, "", headline, result.message());
        }
        if (!margins.isEmpty() && margins.get(0).size() > 0) {
            return new CaseChange(
                    info,
                    ChangeKind.WORSE,
                    margins.get(0).size(),
                    "Worse in " + margins.get(0).name(),
                    headline,
                    result.message());
        }
        if (now.verdict() == Verdict.PASSED && was != Verdict.PASSED) {
            return new CaseChange(info, ChangeKind.FIXED, 0, "", headline, result.message());
        }
        if (!margins.isEmpty()) {
            return new CaseChange(
                    info, ChangeKind.BETTER, -margins.get(margins.size() - 1).size(), "", headline, result.message());
        }
        return new CaseChange(
                info,
                was == now.verdict() && before.drivesLike(result) ? ChangeKind.SAME : ChangeKind.DIFFERENT,
                0,
                "",
                headline,
                result.message());
    }
}
