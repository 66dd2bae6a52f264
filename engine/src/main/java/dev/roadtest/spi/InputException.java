package dev.roadtest.spi;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Bad input or usage: exit code 2. Shown to the user without a stack trace. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Problem> problems;

    /** Takes every problem found, warnings included. */
    public InputException(List<Problem> problems) {
        super(
                problems.stream()
                        .filter(Problem::isError)
                        .map(Problem::toString)
                        .collect(Collectors.joining("\n")),
                null,
                true,
                false);
        this.problems = List.copyOf(problems);
    }

    public InputException(@Nullable SourcePosition position, String message) {
        this(List.of(Problem.error(position, message)));
    }

    public InputException(String message) {
        this(null, message);
    }

    public List<Problem> problems() {
        return problems;
    }
}
