package dev.roadtest.reports.cause;

import dev.roadtest.reports.store.StoredCase;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A run's cases that did not pass, by cause. It keeps two cases of each. Not thread-safe. */
public final class CauseGroups {
    /** Bounds the memory where every case has a message of its own. */
    private static final int MOST = 500;

    private final Map<CaseCause, CauseGroup> groups = new HashMap<>();

    /**
     * Returns the case's group as it now is; empty for a pass.
     *
     * @param known whether a baseline accepts the failure
     */
    public Optional<CauseGroup> add(StoredCase stored, boolean known) {
        return CaseCause.of(stored.result(), known)
                .map(cause -> groups.size() < MOST || groups.containsKey(cause)
                        ? cause
                        : new CaseCause(cause.kind(), "Other causes"))
                .map(cause -> groups.merge(cause, new CauseGroup(cause, 1, stored, stored), CauseGroup::plus));
    }

    /** By kind, and the largest first. */
    public List<CauseGroup> sorted() {
        return groups.values().stream()
                .sorted(Comparator.comparing((CauseGroup group) -> group.cause().kind())
                        .thenComparingLong(group -> -group.count())
                        .thenComparing(group -> group.cause().title()))
                .toList();
    }
}
