package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xml.XmlElement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Evaluates the inside of a numeric <code>${...}</code> expression. Faults are {@link IllegalArgumentException}s. */
final class Arithmetic {
    private static final Pattern TOKEN = Pattern.compile("\\$?[A-Za-z_]\\w*|[\\d.]+(?:[eE][-+]?\\d+)?|\\S");
    private static final int MAX_TOKENS = 1000;

    private final Deque<String> tokens;
    private final UnaryOperator<String> parameters;

    private Arithmetic(String text, UnaryOperator<String> parameters) {
        this.tokens =
                TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
        this.parameters = parameters;
    }

    static double evaluate(String text, UnaryOperator<String> parameters) {
        Arithmetic parser = new Arithmetic(text, parameters);
        if (parser.tokens.size() > MAX_TOKENS) {
            throw new IllegalArgumentException("it has more than " + MAX_TOKENS + " parts");
        }
        double value = parser.sum();
        if (!parser.tokens.isEmpty()) {
            throw new IllegalArgumentException("unexpected '" + parser.tokens.peek() + "'");
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("its value is " + value);
        }
        return value;
    }

    private double sum() {
        double value = product();
        while (true) {
            if (accept("+")) {
                value += product();
            } else if (accept("-")) {
                value -= product();
            } else {
                return value;
            }
        }
    }

    private double product() {
        double value = factor();
        while (true) {
            if (accept("*")) {
                value *= factor();
            } else if (accept("/")) {
                value /= factor();
            } else if (accept("%")) {
                value %= factor();
            } else {
                return value;
            }
        }
    }

    private double factor() {
        String token = tokens.poll();
        if (token == null) {
            throw new IllegalArgumentException("it ends too early");
        }
        return switch (token) {
            case "-" -> -factor();
            case "(" -> upTo(")");
            case "sqrt" -> Math.sqrt(first(")"));
            case "abs" -> Math.abs(first(")"));
            case "floor" -> Math.floor(first(")"));
            case "ceil" -> Math.ceil(first(")"));
            case "round" -> {
                double value = first(")");
                yield Math.copySign(Math.floor(Math.abs(value) + 0.5), value);
            }
            case "sin" -> Math.sin(first(")"));
            case "cos" -> Math.cos(first(")"));
            case "pow" -> Math.pow(first(","), upTo(")"));
            case "min" -> Math.min(first(","), upTo(")"));
            case "max" -> Math.max(first(","), upTo(")"));
            default ->
                XmlElement.parse(token.startsWith("$") ? parameters.apply(token.substring(1)) : token)
                        .orElseThrow(() -> new IllegalArgumentException(token + " is no number or supported function"));
        };
    }

    private double first(String closing) {
        expect("(");
        return upTo(closing);
    }

    private double upTo(String closing) {
        double value = sum();
        expect(closing);
        return value;
    }

    private void expect(String token) {
        if (!accept(token)) {
            throw new IllegalArgumentException("expected '" + token + "'");
        }
    }

    private boolean accept(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }
}
