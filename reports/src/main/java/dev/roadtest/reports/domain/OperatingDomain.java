package dev.roadtest.reports.domain;

import dev.roadtest.reports.trace.Trace;
import dev.roadtest.support.YamlNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The conditions that a planner is meant for, as a claims file states them. */
public final class OperatingDomain {
    private static final double USUAL_MIN_TIME = 0.5;

    /** Metres within which an actor's kind counts, in a domain that states no gaps. */
    private static final double USUAL_REACH = 50;

    private static final int MOST_RANGES = 20;

    private final SortedMap<DomainDimension, List<DomainCell>> cells = new TreeMap<>();
    private final Set<DomainPart> parts = new LinkedHashSet<>();
    private final double minTime;

    /** Reads the value of a claims file's key {@code domain}. */
    public OperatingDomain(YamlNode node) {
        node.only(Stream.concat(
                        Stream.of(DomainDimension.values()).map(DomainDimension::key), Stream.of("min-time", "except"))
                .toList());
        for (DomainDimension dimension : DomainDimension.values()) {
            node.find(dimension.key())
                    .ifPresent(value -> cells.put(
                            dimension,
                            dimension.classes().isEmpty() ? ranges(dimension, value) : classes(dimension, value)));
        }
        if (cells.isEmpty()) {
            throw node.error("state at least one dimension, such as speed: [0, 10, 20]");
        }
        minTime = node.find("min-time").map(YamlNode::number).orElse(USUAL_MIN_TIME);
        List<DomainCell> all = cells();
        all.forEach(cell -> parts.add(new DomainPart(cell)));
        all.forEach(first -> all.stream()
                .filter(second -> second.dimension().compareTo(first.dimension()) > 0)
                .forEach(second -> parts.add(new DomainPart(first, second))));
        node.list("except").forEach(pair -> parts.remove(pair(pair)));
    }

    /** The cells, and then the pairs without the excepted ones. */
    public Set<DomainPart> parts() {
        return Collections.unmodifiableSet(parts);
    }

    /** Those in which the planner drove for at least {@code min-time} in all. */
    public DrivenParts measure(Trace trace) {
        List<DomainCell> gaps = cells.getOrDefault(DomainDimension.GAP, List.of());
        DriveConditions conditions = new DriveConditions(
                trace, gaps.isEmpty() ? USUAL_REACH : gaps.get(gaps.size() - 1).high());
        Map<List<DomainCell>, Double> seconds = new HashMap<>();
        conditions
                .drivenTicks()
                .forEach(tick -> seconds.merge(
                        cells.entrySet().stream()
                                .flatMap(entry -> entry.getValue().stream().filter(conditions.at(tick, entry.getKey())))
                                .toList(),
                        trace.frames().get(tick + 1).time()
                                - trace.frames().get(tick).time(),
                        Double::sum));
        Set<DomainPart> driven = parts.stream()
                .filter(part -> {
                    double total = seconds.entrySet().stream()
                            .filter(held -> held.getKey().containsAll(part.cells()))
                            .mapToDouble(Map.Entry::getValue)
                            .sum();
                    return total > 0 && total >= minTime - 1e-9;
                })
                .collect(Collectors.toSet());
        return new DrivenParts(
                driven,
                cells.keySet().stream()
                        .filter(conditions::lacks)
                        .map(DomainDimension::key)
                        .toList());
    }

    /**
     * What one case drove.
     *
     * @param unrecorded the dimensions that its trace is too old to hold
     */
    public record DrivenParts(Set<DomainPart> parts, List<String> unrecorded) {
        public static final DrivenParts NONE = new DrivenParts(Set.of(), List.of());
    }

    List<DomainCell> cells() {
        return cells.values().stream().flatMap(List::stream).toList();
    }

    SortedMap<DomainDimension, List<DomainCell>> dimensions() {
        return cells;
    }

    double minTime() {
        return minTime;
    }

    /** The dimension that a value names; it must be one of this domain's. */
    DomainDimension dimension(YamlNode name) {
        return cells.keySet().stream()
                .filter(dimension -> dimension.key().equals(name.words()))
                .findFirst()
                .orElseThrow(() -> name.error("the domain has no dimension " + name.words() + "; it has "
                        + cells.keySet().stream().map(DomainDimension::key).collect(Collectors.joining(", "))));
    }

    private static List<DomainCell> ranges(DomainDimension dimension, YamlNode value) {
        List<YamlNode> bounds = value.items();
        if (bounds.size() < 2 || bounds.size() > MOST_RANGES + 1) {
            throw value.error("expected the bounds of 1 to " + MOST_RANGES + " ranges, such as [0, 10, 20]");
        }
        List<DomainCell> ranges = new ArrayList<>();
        for (int i = 1; i < bounds.size(); i++) {
            float low = (float) bounds.get(i - 1).number();
            float high = (float) bounds.get(i).number();
            if (high <= low) {
                throw bounds.get(i).error("each bound must be above the one before");
            }
            ranges.add(new DomainCell(
                    dimension,
                    bounds.get(i - 1).words() + ".." + bounds.get(i).words(),
                    low,
                    i == bounds.size() - 1 ? Math.nextUp(high) : high));
        }
        return ranges;
    }

    private static List<DomainCell> classes(DomainDimension dimension, YamlNode value) {
        String known = String.join(", ", dimension.classes());
        if (value.items().isEmpty()) {
            throw value.error("name some of " + known);
        }
        return value.items().stream()
                .map(item -> {
                    if (!dimension.classes().contains(item.words())) {
                        throw item.error(
                                "unknown " + dimension.key() + " " + item.words() + "; the classes are " + known);
                    }
                    return new DomainCell(dimension, item.words(), 0, 0);
                })
                .distinct()
                .toList();
    }

    private DomainPart pair(YamlNode node) {
        if (node.entries().size() != 2) {
            throw node.error("expected a pair of cells, such as {speed: 20..30, actor: pedestrian}");
        }
        SortedMap<DomainDimension, DomainCell> named = new TreeMap<>();
        node.forEach((key, value) -> {
            List<DomainCell> own = Objects.requireNonNull(cells.get(dimension(key)));
            named.put(
                    dimension(key),
                    own.stream()
                            .filter(cell -> cell.name().equals(value.words()))
                            .findFirst()
                            .orElseThrow(() -> value.error(key.words() + " has no cell " + value.words() + "; it has "
                                    + own.stream().map(DomainCell::name).collect(Collectors.joining(", ")))));
        });
        return new DomainPart(named.values().toArray(DomainCell[]::new));
    }
}
