package dev.roadtest.reports.text;

import dev.roadtest.spi.CaseInfo;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.StringJoiner;

/** Numbers and names as people read them. */
public final class TextFormats {
    private TextFormats() {}

    /** Three significant digits, or all those before the point; a dash for NaN. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "-∞";
        }
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-4 || size >= 1e7)) {
            return String.format(Locale.ROOT, "%.1e", value);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        return (size >= 100 ? exact.setScale(0, RoundingMode.HALF_UP) : exact.round(new MathContext(3)))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String quantity(double value, String unit) {
        return unit.isEmpty() || Double.isNaN(value) ? number(value) : number(value) + " " + unit(unit);
    }

    /** With raised exponents. */
    public static String unit(String unit) {
        return unit.replace("^2", "²").replace("^3", "³");
    }

    /** As files spell it, such as {@code min_gap}. */
    public static String spell(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Such as {@code passed} or {@code min gap}. */
    public static String words(Enum<?> constant) {
        return spell(constant).replace('_', ' ').replace("ttc", "TTC");
    }

    /** With a capital first letter. */
    public static String capitalised(String words) {
        return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** Such as {@code 1 case} or {@code 1,200 cases}. */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** At most that many characters, the last an ellipsis if some are left out. */
    public static String cut(String text, int length) {
        return text.codePointCount(0, text.length()) <= length
                ? text
                : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
    }

    /** A moment, such as {@code 4.35 s}, with a third decimal only if it has one. */
    public static String seconds(double time) {
        return String.format(Locale.ROOT, Math.round(time * 1000) % 10 == 0 ? "%.2f s" : "%.3f s", time);
    }

    /** A case's id without the values of its parameters. */
    public static String withoutParameters(CaseInfo info) {
        StringJoiner assigned = new StringJoiner(",", info.file() + "[", "]");
        info.parameters().forEach((name, value) -> assigned.add(name + "=" + value));
        return info.id().startsWith(assigned.toString())
                ? info.file() + info.id().substring(assigned.length())
                : info.id();
    }

    /** A case's id without its folders. */
    public static String shortName(CaseInfo info) {
        return info.id().startsWith(info.file())
                ? info.id().substring(info.file().lastIndexOf('/') + 1)
                : info.id();
    }
}
