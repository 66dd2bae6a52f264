package dev.roadtest.reports.domain;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A cell, or a pair of cells of different dimensions that must hold at the same time. */
public final class DomainPart {
    private final List<DomainCell> cells;

    DomainPart(DomainCell... cells) {
        this.cells = List.of(cells);
    }

    public boolean isPair() {
        return cells.size() > 1;
    }

    public String words() {
        return cells.stream().map(DomainCell::words).collect(Collectors.joining(" with "));
    }

    List<DomainCell> cells() {
        return cells;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DomainPart part && cells.equals(part.cells);
    }

    @Override
    public int hashCode() {
        return cells.hashCode();
    }
}
