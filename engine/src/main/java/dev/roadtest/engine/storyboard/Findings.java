package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.xosc.model.Node;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Problem;
import dev.roadtest.spi.SourcePosition;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The problems of one scenario. A faulty part is left out and the rest is still built, so that all are found at once. */
final class Findings {
    private final Set<Problem> problems;

    Findings(List<Problem> known) {
        problems = new LinkedHashSet<>(known);
    }

    /** Empty if the node is faulty, or turns out to be. */
    <T> Optional<T> attempt(Node node, Supplier<T> builder) {
        try {
            return node.faulty ? Optional.empty() : Optional.of(builder.get());
        } catch (InputException e) {
            problems.addAll(e.problems());
            return Optional.empty();
        }
    }

    void check(Node node, Runnable check) {
        attempt(node, () -> {
            check.run();
            return node;
        });
    }

    void warn(Node where, String message) {
        problems.add(Problem.warning(where.source, message));
    }

    /** By file and position. */
    List<Problem> all() {
        Comparator<SourcePosition> order = Comparator.comparing(SourcePosition::file)
                .thenComparingInt(SourcePosition::line)
                .thenComparingInt(SourcePosition::column);
        return problems.stream()
                .sorted(Comparator.comparing(Problem::position, Comparator.nullsFirst(order))
                        .thenComparing(Problem::message))
                .toList();
    }

    void requireNoError() {
        if (problems.stream().anyMatch(Problem::isError)) {
            throw new InputException(all());
        }
    }
}
