package dev.roadtest.cli;

import dev.roadtest.reports.cause.CaseCause;
import dev.roadtest.reports.cause.CauseGroup;
import dev.roadtest.reports.cause.CauseGroups;
import dev.roadtest.reports.overview.OverviewPage;
import dev.roadtest.reports.picture.ReplayPage;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Verdict;
import dev.roadtest.support.VerdictCounts;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Adds up a run's results and checks to its last lines and its exit code. */
final class RunTotals {
    private static final int MOST_CAUSES = 10;

    private final CauseGroups groups = new CauseGroups();
    private final VerdictCounts counts = new VerdictCounts();
    private int known;
    private int exitCode;

    /** Returns how many cases have had this one's cause so far; 0 for a pass. */
    long add(CaseResult result, boolean knownFailure) {
        counts.add(result.verdict());
        known += knownFailure ? 1 : 0;
        int code =
                switch (result.verdict()) {
                    case PASSED, SKIPPED -> 0;
                    case FAILED -> knownFailure ? 0 : Main.FAILED;
                    case ERROR -> result.fault() == CaseResult.Fault.INPUT ? Main.BAD_INPUT : Main.BROKEN;
                };
        exitCode = Math.max(exitCode, code);
        return groups.add(new StoredCase(result, null), knownFailure)
                .map(CauseGroup::count)
                .orElse(0L);
    }

    void add(Check check) {
        exitCode = Math.max(exitCode, check.passed() ? 0 : Main.FAILED);
    }

    VerdictCounts counts() {
        return counts;
    }

    int exitCode() {
        return exitCode;
    }

    /** Prints the causes of the cases that did not pass, where the overview is, and the totals. */
    void print(PrintWriter out, Path folder) {
        List<CauseGroup> sorted = groups.sorted();
        if (sorted.stream().mapToLong(CauseGroup::count).sum() > 1) {
            // The empty lines and the indent make this a block of code where a CI job shows the output as Markdown.
            out.printf("%nBy cause:%n%n");
            sorted.stream().limit(MOST_CAUSES).forEach(group -> print(out, group, folder));
            if (sorted.size() > MOST_CAUSES) {
                out.println("    ... and " + TextFormats.count(sorted.size() - (long) MOST_CAUSES, "more cause"));
            }
            out.println();
        }
        OverviewPage.in(folder).ifPresent(page -> out.println("overview: " + page));
        out.println(describe() + "; results are in " + folder);
    }

    private static void print(PrintWriter out, CauseGroup group, Path folder) {
        out.printf("    %6d  %s%n", group.count(), group.cause().fullName());
        if (group.cause().kind() == CaseCause.CauseKind.FAILED) {
            String indent = " ".repeat(14);
            Path replay =
                    folder.resolve(ReplayPage.path(group.mildest().result().info()));
            out.println(indent
                    + (group.count() > 1 ? "mildest: " : "case: ")
                    + group.mildest().id());
            if (Files.isRegularFile(replay)) {
                out.println(indent + "replay: " + replay);
            }
        }
    }

    /** Such as {@code 3 passed, 1 failed (1 known), 0 errors, 2 skipped}. */
    String describe() {
        long skipped = counts.of(Verdict.SKIPPED);
        return counts.of(Verdict.PASSED) + " passed, " + counts.of(Verdict.FAILED) + " failed"
                + (known > 0 ? " (" + known + " known), " : ", ") + counts.of(Verdict.ERROR) + " errors"
                + (skipped > 0 ? ", " + skipped + " skipped" : "");
    }
}
