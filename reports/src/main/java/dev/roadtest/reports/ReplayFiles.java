package dev.roadtest.reports;

import dev.roadtest.reports.picture.ReplayPage;
import dev.roadtest.reports.store.MarkedFiles;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Makes a stored case's replay on demand. */
public final class ReplayFiles {
    static final String INDEX = "pictures/index.html";

    private static final int CHOICES_NAMED = 10;

    private ReplayFiles() {}

    /**
     * Writes a replay page from a case's trace.
     *
     * @param name a case's id, or a part of just one id; empty for the worst case that has a trace
     * @param out the page; by default one in the result folder
     * @return the page
     */
    public static Path write(Path results, String name, Optional<Path> out) {
        RunSummary summary = RunSummary.read(results);
        summary.requireUnaltered();
        StoredCase stored = find(summary, name);
        StoredTrace trace = stored.trace();
        if (trace == null) {
            throw new InputException("no trace of " + stored.id() + " was kept; make one with\n  "
                    + stored.result().info().rerun() + " --set reports.traces=all --out ANOTHER-FOLDER");
        }
        String page = ReplayPage.render(stored.result(), Trace.read(trace.intactIn(results)));
        if (out.isPresent()) {
            MarkedFiles.write(out.get(), ReplayPage.GENERATOR, page);
            return out.get();
        }
        try (ResultFolder folder = ResultFolder.open(results)) {
            return folder.write(ReplayPage.path(stored.result().info()), page);
        }
    }

    private static StoredCase find(RunSummary summary, String name) {
        Comparator<StoredCase> order = Comparator.comparing(
                        (StoredCase stored) -> !stored.id().equals(name))
                .thenComparing(stored -> stored.trace() == null)
                .thenComparing(StoredCase.WORST_FIRST);
        NavigableSet<StoredCase> best = new TreeSet<>(order);
        summary.forEach(stored -> {
            if (stored.id().contains(name) && best.add(stored) && best.size() > CHOICES_NAMED) {
                best.pollLast();
            }
        });
        if (best.isEmpty()) {
            throw new InputException(SourcePosition.of(summary.folder()), "no case's id holds '" + name + "'");
        }
        if (best.size() > 1 && !name.isEmpty() && !best.first().id().equals(name)) {
            throw new InputException("several cases' ids hold '" + name + "'; name one, such as"
                    + best.stream().map(stored -> "\n  " + stored.id()).collect(Collectors.joining()));
        }
        return best.first();
    }
}
