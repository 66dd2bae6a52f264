package dev.roadtest.reports.overview;

import dev.roadtest.reports.cause.CauseGroup;
import dev.roadtest.reports.cause.CauseGroups;
import dev.roadtest.reports.listing.CaseRow;
import dev.roadtest.reports.listing.CaseTable;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Metric;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/** What the overview keeps of a run's cases, which is some 200 bytes for each. Not thread-safe. */
public final class OverviewContent {
    private static final List<CaseTable.FigureColumn> COLUMNS = List.of(
            new CaseTable.FigureColumn("gap", "Least gap, m"),
            new CaseTable.FigureColumn("ttc", "Least TTC, s"),
            new CaseTable.FigureColumn("impact", "Impact, m/s"),
            new CaseTable.FigureColumn("score", "Score"),
            new CaseTable.FigureColumn("time", "Simulated time, s"));

    final CaseTotals totals = new CaseTotals();
    final SortedMap<String, CaseTotals> files = new TreeMap<>();
    final CaseTable table = new CaseTable(COLUMNS);
    final Set<String> planners = new TreeSet<>();
    final Set<String> simulators = new TreeSet<>();
    private final CauseGroups groups = new CauseGroups();

    /**
     * Returns the case's group as it now is; empty for a pass.
     *
     * @param known whether a baseline accepts the failure
     */
    public Optional<CauseGroup> add(StoredCase stored, boolean known) {
        CaseResult result = stored.result();
        Optional<CauseGroup> group = groups.add(stored, known);
        CaseStatus status = group.map(own -> CaseStatus.of(own.cause())).orElse(CaseStatus.PASSED);
        totals.add(result, status);
        files.computeIfAbsent(result.info().file(), file -> new CaseTotals()).add(result, status);
        Optional.ofNullable(result.settings().get("planner")).ifPresent(planners::add);
        Optional.ofNullable(result.settings().get("simulator")).ifPresent(simulators::add);
        ToDoubleFunction<Metric> figure = metric -> result.metrics().getOrDefault(metric, Double.NaN);
        double impact = result.collisions().isEmpty() ? Double.NaN : stored.impactSpeed();
        double gap = result.metrics().getOrDefault(Metric.MIN_GAP, Double.POSITIVE_INFINITY);
        table.add(new CaseRow(
                result.info(),
                status,
                stored.impactSpeed() - gap,
                group.map(own -> own.cause().fullName()).orElse(""),
                List.of(
                        gap,
                        figure.applyAsDouble(Metric.MIN_TTC),
                        impact,
                        figure.applyAsDouble(Metric.SCORE),
                        figure.applyAsDouble(Metric.DURATION)),
                result.message()));
        return group;
    }

    /** The most urgent first. */
    public List<CauseGroup> groups() {
        return groups.sorted();
    }
}
