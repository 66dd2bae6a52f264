package dev.roadtest.reports.gate;

import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredRun;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Finds the stored run that a baseline was made from. The baseline is committed, so it names no place on a machine. */
public final class AcceptedRun {
    /** Each is read whole. */
    private static final int MOST_FOLDERS = 12;

    private AcceptedRun() {}

    /** Looks in the folders that lie beside the baseline's file and beside the gated run's folder, the newest first. */
    public static Optional<RunSummary> near(Baseline baseline, Path file, Path results) {
        return Stream.of(file, results)
                .flatMap(AcceptedRun::beside)
                .distinct()
                .filter(folder ->
                        Files.isRegularFile(folder.resolve(RunSummary.FILE)) && !ResultFolder.isSame(folder, results))
                .sorted(Comparator.comparingLong((Path folder) ->
                        -folder.resolve(RunSummary.FILE).toFile().lastModified()))
                .limit(MOST_FOLDERS)
                .flatMap(folder -> readable(folder).stream())
                .filter(summary -> gave(summary, baseline))
                .findFirst();
    }

    /** Whether a run has the baseline's cases and no others, each with its verdict and its margins. */
    public static boolean gave(RunSummary summary, Baseline baseline) {
        StoredRun run = summary.run();
        if (!run.complete()
                || run.selected() != baseline.cases().size()
                || run.seed() != baseline.origin().seed()) {
            return false;
        }
        AtomicBoolean same = new AtomicBoolean(true);
        summary.forEach(stored -> {
            GatedCase accepted = baseline.cases().get(stored.id());
            if (accepted == null
                    || stored.verdict() == Verdict.ERROR
                    || !matches(accepted, GatedCase.of(stored, baseline.rules()))) {
                same.set(false);
            }
        });
        return same.get();
    }

    /** An older baseline has fewer margins, and the same drive takes another wall time when it is run again. */
    private static boolean matches(GatedCase accepted, GatedCase stored) {
        return accepted.skipped() == stored.skipped()
                && accepted.failed().equals(stored.failed())
                && stored.margins()
                        .entrySet()
                        .containsAll(accepted.with(SafetyMargin.PLANNING_TIME, Double.NaN)
                                .margins()
                                .entrySet());
    }

    private static Stream<Path> beside(Path path) {
        try (Stream<Path> siblings = Files.list(path.resolve("..").normalize())) {
            return siblings.toList().stream();
        } catch (IOException | UncheckedIOException unreadable) {
            return Stream.empty();
        }
    }

    private static Optional<RunSummary> readable(Path folder) {
        try {
            RunSummary summary = RunSummary.read(folder);
            summary.requireUnaltered();
            return Optional.of(summary);
        } catch (InputException notOurs) {
            return Optional.empty();
        }
    }
}
