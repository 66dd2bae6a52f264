package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.apiguardian.api.API;

/**
 * A typed key that users set with {@code --set KEY=VALUE}, {@code -Droadtest.KEY=VALUE} or in {@code roadtest.yaml}.
 *
 * @param <T> the value's type
 */
@API(status = STABLE, since = "0.1")
public final class Setting<T> {
    private final String key;
    private final String defaultText;
    private final String description;
    private final Function<String, T> parser;

    private Setting(String key, String defaultText, String description, Function<String, T> parser) {
        this.key = key;
        this.defaultText = defaultText;
        this.description = description;
        this.parser = parser;
    }

    /** A setting of any type. The parser throws {@link IllegalArgumentException} to say what it expected. */
    public static <T> Setting<T> of(String key, String defaultText, String description, Function<String, T> parser) {
        return new Setting<>(key, defaultText, description, parser);
    }

    /** Free text. */
    public static Setting<String> text(String key, String defaultValue, String description) {
        return of(key, defaultValue, description, text -> text);
    }

    /** One of a few words; the first is the default. */
    public static Setting<String> choice(String key, List<String> choices, String description) {
        return of(key, choices.get(0), description, text -> {
            if (!choices.contains(text)) {
                throw new IllegalArgumentException("expected one of " + String.join(", ", choices));
            }
            return text;
        });
    }

    /** {@code true} or {@code false}. */
    public static Setting<Boolean> flag(String key, boolean defaultValue, String description) {
        return of(key, Boolean.toString(defaultValue), description, text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException("expected true or false");
        });
    }

    /** A whole number from {@code min} to {@code max}. */
    public static Setting<Integer> integer(String key, int defaultValue, int min, int max, String description) {
        return of(key, Integer.toString(defaultValue), description, text -> {
            double value = parseNumber(text, min, max, "a whole number");
            if (value != Math.rint(value)) {
                throw new IllegalArgumentException("expected a whole number");
            }
            return (int) value;
        });
    }

    /** A number from {@code min} to {@code max}. */
    public static Setting<Double> number(String key, double defaultValue, double min, double max, String description) {
        return of(key, plain(defaultValue), description, text -> parseNumber(text, min, max, "a number"));
    }

    /** A number from {@code min} to {@code max} that is absent by default, and when set to {@code off}. */
    public static Setting<OptionalDouble> optionalNumber(String key, double min, double max, String description) {
        return of(
                key,
                "off",
                description,
                text -> text.equals("off")
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(parseNumber(text, min, max, "off or a number")));
    }

    /** The key, without the {@code roadtest.} prefix. */
    public String key() {
        return key;
    }

    /** The default, as a user would write it. */
    public String defaultText() {
        return defaultText;
    }

    /** What it does, with its unit. */
    public String description() {
        return description;
    }

    /**
     * Reads a value.
     *
     * @throws IllegalArgumentException with what was expected
     */
    public T parse(String text) {
        return parser.apply(text.strip());
    }

    private static double parseNumber(String text, double min, double max, String kind) {
        String expected = "expected " + kind + " from " + plain(min) + " to " + plain(max);
        double value;
        try {
            value = new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    text.contains(",") ? expected + ", with a point as the decimal sign" : expected, e);
        }
        if (value < min || value > max) {
            throw new IllegalArgumentException(expected);
        }
        return value;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
