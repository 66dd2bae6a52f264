package dev.roadtest.reports.domain;

import dev.roadtest.reports.text.TextFormats;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** How many of some cases drove each part of an operating domain. */
public final class DomainCoverage {
    private final OperatingDomain domain;
    private final Map<DomainPart, Integer> driven = new HashMap<>();
    private final Map<DomainPart, Integer> failed = new HashMap<>();
    private final Set<String> unrecorded = new TreeSet<>();
    private long oldTraces;

    public DomainCoverage(OperatingDomain domain) {
        this.domain = domain;
    }

    public void add(OperatingDomain.DrivenParts drive, boolean passed) {
        for (DomainPart part : drive.parts()) {
            driven.merge(part, 1, Integer::sum);
            failed.merge(part, passed ? 0 : 1, Integer::sum);
        }
        unrecorded.addAll(drive.unrecorded());
        oldTraces += drive.unrecorded().isEmpty() ? 0 : 1;
    }

    /** The parts that no case drove, cells first. */
    public List<DomainPart> holes() {
        return domain.parts().stream().filter(part -> cases(part) == 0).toList();
    }

    /** Such as {@code 9 of 12 cells and 20 of 47 pairs were driven}. */
    public String words() {
        long pairs = domain.parts().stream().filter(DomainPart::isPair).count();
        long drivenPairs = driven.keySet().stream().filter(DomainPart::isPair).count();
        return (driven.size() - drivenPairs) + " of "
                + TextFormats.count(domain.cells().size(), "cell") + " and " + drivenPairs + " of "
                + TextFormats.count(pairs, "pair") + " were driven"
                + oldTraces().map(note -> "; " + note).orElse("");
    }

    /** Says what old traces could not tell. */
    Optional<String> oldTraces() {
        return oldTraces == 0
                ? Optional.empty()
                : Optional.of(TextFormats.count(oldTraces, "trace") + " of an earlier release did not record "
                        + String.join(", ", unrecorded));
    }

    OperatingDomain domain() {
        return domain;
    }

    int cases(DomainPart part) {
        return driven.getOrDefault(part, 0);
    }

    int failures(DomainPart part) {
        return failed.getOrDefault(part, 0);
    }
}
