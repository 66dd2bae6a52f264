package dev.roadtest.reports.history;

import dev.roadtest.reports.store.Hashes;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.support.AtomicFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Keeps a history file over builds, and shows it in a run's result folder. */
public final class Trends {
    public static final String PAGE = "trends.html";

    /** A copy that travels with the results, as CI services drop caches that have not been used for a while. */
    private static final String COPY = "history.json";

    /** What {@link #record} makes in a result folder, beside Allure's files. */
    public static final List<String> FILES = List.of(PAGE, COPY);

    private static final int FLAKY_CASES_NAMED = 5;

    private Trends() {}

    /** Throws an {@link InputException} for a history file that cannot be used. */
    public static void check(Path file) {
        HistoryFormat.read(file);
    }

    /**
     * Adds a run to the history, unless it is there already, and writes the page and Allure's history into its folder.
     *
     * @param revision what was built; may be empty
     * @return what changed, in words
     */
    public static String record(Path file, RunSummary run, String revision, ResultFolder folder) {
        run.requireComplete("added to a history");
        run.requireUnaltered();
        if (run.run().isPart()) {
            throw new InputException(
                    SourcePosition.of(run.folder()),
                    "this is only a part of a run; merge the shards, and add the merged run");
        }
        FILES.forEach(folder::requireFree);
        BuildHistory before = HistoryFormat.read(file);
        String hash = hash(run);
        Optional<BuildHistory> known = before.until(hash);
        BuildHistory history = known.orElseGet(() -> before.with(run, revision, Instant.now(), hash));
        String text = HistoryFormat.text(history);
        if (known.isEmpty()) {
            AtomicFiles.write(file, text);
        }
        CaseChanges changes = CaseChanges.of(history, run);
        folder.write(COPY, text);
        folder.write(PAGE, new TrendsPage(history, changes).render());
        AllureHistory.write(history, folder);
        return "History: " + (known.isPresent() ? "this run is already there as build " : "added build ")
                + history.latest().name() + "; " + changes.words() + ". See "
                + folder.root().resolve(PAGE)
                + changes.flaky().stream()
                        .limit(FLAKY_CASES_NAMED)
                        .map(one -> "\n    flaky: " + one.id() + ": " + one.remark())
                        .collect(Collectors.joining());
    }

    private static String hash(RunSummary run) {
        Path summary = run.folder().resolve(RunSummary.FILE);
        try {
            return Hashes.sha256(summary).substring(0, 16);
        } catch (IOException e) {
            throw new InputException(SourcePosition.of(summary), "cannot read it: " + AtomicFiles.cause(e));
        }
    }
}
