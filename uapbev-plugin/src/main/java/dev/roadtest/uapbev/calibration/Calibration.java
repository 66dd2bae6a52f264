package dev.roadtest.uapbev.calibration;

import dev.roadtest.spi.InputException;
import dev.roadtest.uapbev.perception.Perception;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * A perception's measured errors.
 *
 * @param perception the identity of the perception that it was fitted on
 * @param errors for each prediction step, the same number of evenly spaced quantiles of the true distance minus the predicted one, in metres
 */
public record Calibration(String perception, List<List<Double>> errors, MotionErrors motion) {
    private static final int FORMAT = 2;
    private static final String STEP = "step";
    private static final List<String> MOTION = List.of("along", "across", "factors", "shape");

    /** Errors from {@code low} to {@code high} metres. */
    public record ErrorInterval(double low, double high) {
        boolean holds(double error) {
            return error >= low && error <= high;
        }
    }

    /** Reads the stored form. Throws {@link InputException} if it is damaged, newer, or made for another perception. */
    static Calibration parse(String name, String text, String perception) {
        List<String> lines = text.strip().lines().map(String::strip).toList();
        boolean first = lines.size() >= 2 && lines.get(0).equals("format: 1");
        if (!first && (lines.size() < 2 || !lines.get(0).equals("format: " + FORMAT))) {
            throw new InputException(
                    name + ":1: not a calibration in format 1 or " + FORMAT + ", the newest that this Roadtest reads");
        }
        if (!lines.get(1).equals("perception: " + perception)) {
            throw new InputException(name + ":2: made for '" + lines.get(1).replace("perception: ", "")
                    + "', but this run uses '" + perception + "'");
        }
        List<List<Double>> errors = new ArrayList<>();
        int steps = Math.max(2, lines.size() - (first ? 0 : MOTION.size()));
        for (int i = 2; i < steps; i++) {
            errors.add(quantiles(
                    name, lines, i, STEP, errors.isEmpty() ? 0 : errors.get(0).size()));
        }
        if (errors.size() != Perception.FRAMES) {
            throw new InputException(name + ": expected " + Perception.FRAMES + " steps"
                    + (first ? "" : " and then " + MOTION) + ", but found " + errors.size());
        }
        return new Calibration(
                perception,
                List.copyOf(errors),
                first
                        ? MotionErrors.ofDistances(errors)
                        : new MotionErrors(
                                sizes(name, lines, steps, 0, Perception.FRAMES),
                                sizes(name, lines, steps, 1, Perception.FRAMES),
                                sizes(name, lines, steps, 2, MotionErrors.FACTORS),
                                sizes(name, lines, steps, 3, 0)));
    }

    private static List<Double> sizes(String name, List<String> lines, int from, int which, int count) {
        List<Double> sizes = numbers(name, lines, from + which, MOTION.get(which), count);
        if (Collections.min(sizes) < 0) {
            throw new InputException(name + ":" + (from + which + 1) + ": expected no negative number");
        }
        return sizes;
    }

    private static List<Double> quantiles(String name, List<String> lines, int line, String key, int count) {
        List<Double> quantiles = numbers(name, lines, line, key, count);
        if (!quantiles.equals(quantiles.stream()
                .sorted(Comparator.comparingDouble(error -> error + 0.0))
                .toList())) {
            throw new InputException(name + ":" + (line + 1) + ": expected the quantiles in rising order");
        }
        return quantiles;
    }

    /** A line's numbers; with a count of 0, any but none. */
    private static List<Double> numbers(String name, List<String> lines, int line, String key, int count) {
        String[] words = lines.get(line).split(" +", -1);
        if (!lines.get(line).startsWith(key + ": ")
                || !Arrays.stream(words).skip(1).allMatch(word -> word.matches("-?\\d{1,3}(\\.\\d+)?"))
                || (count > 0 && words.length - 1 != count)) {
            throw new InputException(name + ":" + (line + 1) + ": expected '" + key + ":' and "
                    + (key.equals(STEP)
                            ? "as many numbers as in each other step"
                            : count > 0 ? count + " numbers" : "numbers"));
        }
        return Arrays.stream(words).skip(1).map(Double::valueOf).toList();
    }

    /** The range that holds 90 % of a step's errors, with 5 % on either side. */
    public ErrorInterval interval(int step) {
        List<Double> quantiles = errors.get(step);
        int tail = tail(quantiles.size());
        return new ErrorInterval(quantiles.get(tail), quantiles.get(quantiles.size() - 1 - tail));
    }

    /** How many of some evenly spaced quantiles make up the worst 5 %. */
    private static int tail(int quantiles) {
        return quantiles / 20;
    }

    /** The stored form. */
    public String text() {
        StringBuilder text = new StringBuilder("format: " + FORMAT + "\nperception: " + perception + "\n");
        errors.forEach(step -> text.append(line(STEP, step)));
        List<List<Double>> rest = List.of(motion.along(), motion.across(), motion.factors(), motion.shape());
        for (int i = 0; i < MOTION.size(); i++) {
            text.append(line(MOTION.get(i), rest.get(i)));
        }
        return text.toString();
    }

    private static String line(String key, List<Double> numbers) {
        return numbers.stream()
                .map(number -> String.format(Locale.ROOT, "%.3f", number))
                .collect(Collectors.joining(" ", key + ": ", "\n"));
    }
}
