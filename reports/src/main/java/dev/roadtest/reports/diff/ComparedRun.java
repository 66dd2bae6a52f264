package dev.roadtest.reports.diff;

import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import dev.roadtest.support.VerdictCounts;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One side of a diff, with the totals of the cases that were compared. */
final class ComparedRun {
    private final RunSummary summary;
    private final VerdictCounts verdicts = new VerdictCounts();
    private final DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
    private final Set<String> planners = new TreeSet<>();
    private int damagedTraces;

    ComparedRun(RunSummary summary) {
        this.summary = summary;
    }

    RunSummary summary() {
        return summary;
    }

    /** Streams the chosen cases, once. */
    void read(Predicate<String> chosen, Consumer<StoredCase> action) {
        summary.forEach(stored -> {
            if (!chosen.test(stored.id())) {
                return;
            }
            verdicts.add(stored.verdict());
            Optional.ofNullable(stored.result().settings().get("planner")).ifPresent(planners::add);
            if (stored.verdict() != Verdict.SKIPPED) {
                Optional.ofNullable(stored.result().metrics().get(Metric.SCORE))
                        .filter(Double::isFinite)
                        .ifPresent(scores::accept);
            }
            action.accept(stored);
        });
    }

    /** Empty if none was kept, or it has no tick, or it is not as its run wrote it. */
    Optional<Trace> trace(StoredCase stored) {
        StoredTrace trace = stored.trace();
        if (trace == null) {
            return Optional.empty();
        }
        if (trace.verify(summary.folder()) != StoredTrace.TraceState.INTACT) {
            damagedTraces++;
            return Optional.empty();
        }
        return Optional.of(Trace.read(summary.folder().resolve(trace.path())))
                .filter(read -> !read.frames().isEmpty());
    }

    /** What a reader must know to trust the comparison. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!summary.run().complete()) {
            warnings.add("the run in " + summary.folder() + " is incomplete");
        }
        if (damagedTraces > 0) {
            warnings.add(summary.folder() + " lacks " + TextFormats.count(damagedTraces, "trace")
                    + " that its run wrote, or holds them altered");
        }
        return warnings;
    }

    /** By their names, in the order of a table's rows. */
    Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Folder", summary.folder().toString());
        facts.put("Planner", String.join(", ", planners));
        facts.put("Roadtest", summary.run().version());
        facts.put("Seed", Long.toString(summary.run().seed()));
        for (Verdict verdict : Verdict.values()) {
            facts.put(
                    TextFormats.capitalised(TextFormats.words(verdict)),
                    String.format(Locale.ROOT, "%,d", verdicts.of(verdict)));
        }
        facts.put("Mean score", scores.getCount() == 0 ? "–" : String.format(Locale.ROOT, "%.3f", scores.getAverage()));
        return facts;
    }
}
