package dev.roadtest.reports.history;

import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.spi.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The cases of the latest build whose past is worth a look.
 *
 * @param failing those that failed or ended in an error, the newest failures first
 * @param fixed those that pass now, and failed or ended in an error in the build before
 */
record CaseChanges(List<CaseTrend> flaky, List<CaseTrend> failing, List<CaseTrend> fixed) {
    /**
     * One case.
     *
     * @param streak for how many builds it has not passed, up to the latest
     */
    record CaseTrend(String id, int streak, String remark) {}

    static CaseChanges of(BuildHistory history, RunSummary run) {
        CaseChanges changes = new CaseChanges(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        int count = history.builds().size();
        run.forEach(stored -> {
            List<Optional<Verdict>> verdicts = history.verdicts(stored.id());
            int streak = 0;
            while (streak < count && isRed(verdicts.get(count - 1 - streak))) {
                streak++;
            }
            Optional<String> flakiness = history.flakiness(stored.result().info());
            if (flakiness.isPresent()) {
                changes.flaky.add(new CaseTrend(stored.id(), streak, flakiness.get()));
            }
            if (streak > 0) {
                changes.failing.add(new CaseTrend(
                        stored.id(),
                        streak,
                        streak == count
                                ? "in every kept build"
                                : "since "
                                        + history.builds().get(count - streak).name()));
            } else if (stored.verdict() == Verdict.PASSED && count > 1 && isRed(verdicts.get(count - 2))) {
                changes.fixed.add(new CaseTrend(stored.id(), 0, "passes again"));
            }
        });
        changes.failing.sort(Comparator.comparingInt(CaseTrend::streak));
        return changes;
    }

    /** Such as {@code 3 failing (1 new), 0 fixed, 1 flaky}. */
    String words() {
        long fresh = failing.stream().filter(one -> one.streak() == 1).count();
        return failing.size() + " failing" + (failing.isEmpty() ? "" : " (" + fresh + " new)") + ", " + fixed.size()
                + " fixed, " + flaky.size() + " flaky";
    }

    private static boolean isRed(Optional<Verdict> verdict) {
        return verdict.filter(one -> one == Verdict.FAILED || one == Verdict.ERROR)
                .isPresent();
    }
}
