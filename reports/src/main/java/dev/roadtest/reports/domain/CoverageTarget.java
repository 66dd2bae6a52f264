package dev.roadtest.reports.domain;

import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.support.YamlNode;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** How much of the operating domain a claim's cases must have driven. */
public final class CoverageTarget {
    private static final int HOLES_NAMED = 4;

    private final OperatingDomain domain;
    private final double cells;
    private final double pairs;
    private final Set<DomainDimension> dimensions = EnumSet.noneOf(DomainDimension.class);

    /** Reads the value of a claim's key {@code covers}. */
    public CoverageTarget(YamlNode node, OperatingDomain domain) {
        this.domain = domain;
        node.requireMapping().only(List.of("cells", "pairs", "of"));
        cells = node.find("cells").map(CoverageTarget::share).orElse(1.0);
        pairs = node.find("pairs").map(CoverageTarget::share).orElse(0.0);
        node.list("of").forEach(name -> dimensions.add(domain.dimension(name)));
        if (dimensions.isEmpty()) {
            dimensions.addAll(domain.dimensions().keySet());
        }
        if (pairs > 0 && parts(true).isEmpty()) {
            throw node.get("pairs").error("there is no pair to cover; that takes two dimensions");
        }
    }

    /** An empty tally for the claim's cases. */
    public DomainCoverage newCoverage() {
        return new DomainCoverage(domain);
    }

    /** Adds a line for the cells, and one for the pairs if any are asked for, to the one list or the other. */
    public void weigh(DomainCoverage coverage, List<String> met, List<String> lacking) {
        for (boolean paired : pairs > 0 ? List.of(false, true) : List.of(false)) {
            List<DomainPart> wanted = parts(paired);
            List<DomainPart> holes =
                    wanted.stream().filter(part -> coverage.cases(part) == 0).toList();
            int driven = wanted.size() - holes.size();
            String tally = "cases that meet the target drove " + driven + " of "
                    + TextFormats.count(wanted.size(), paired ? "pair" : "cell");
            if (driven >= (paired ? pairs : cells) * wanted.size() - 1e-9) {
                met.add(tally);
            } else {
                lacking.add(tally + "; not "
                        + holes.stream()
                                .limit(HOLES_NAMED)
                                .map(DomainPart::words)
                                .collect(Collectors.joining("; "))
                        + (holes.size() > HOLES_NAMED ? "; and " + (holes.size() - HOLES_NAMED) + " more" : "")
                        + coverage.oldTraces().map(note -> " (" + note + ")").orElse(""));
            }
        }
    }

    public String words() {
        return "the cases drive " + TextFormats.number(100 * cells) + " % of the cells"
                + (pairs > 0 ? " and " + TextFormats.number(100 * pairs) + " % of the pairs" : "") + " of "
                + dimensions.stream().map(DomainDimension::key).collect(Collectors.joining(", "));
    }

    private List<DomainPart> parts(boolean paired) {
        return domain.parts().stream()
                .filter(part -> part.isPair() == paired
                        && part.cells().stream().allMatch(cell -> dimensions.contains(cell.dimension())))
                .toList();
    }

    private static double share(YamlNode value) {
        if (value.number() > 1) {
            throw value.error("expected a share from 0 to 1, such as 0.8 for 80 %");
        }
        return value.number();
    }
}
