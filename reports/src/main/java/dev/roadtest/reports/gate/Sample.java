package dev.roadtest.reports.gate;

import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.spi.Verdict;
import dev.roadtest.spi.Yaml;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What the gate compares of one judged case.
 *
 * @param failed the names of the criteria that it broke; empty for a pass
 */
record Sample(SortedSet<String> failed, Map<Margin, Double> margins) {
    private static final String PASSED = "passed";
    private static final String FAILED = "failed=";

    static Sample of(StoredCase stored) {
        SortedSet<String> failed = new TreeSet<>();
        if (stored.verdict() != Verdict.PASSED) {
            stored.result().checks().stream()
                    .filter(check -> !check.passed())
                    .forEach(check -> failed.add(check.name().replaceAll("[^\\w.-]", "_")));
            if (failed.isEmpty()) {
                failed.add("verdict");
            }
        }
        Map<Margin, Double> margins = new EnumMap<>(Margin.class);
        for (Margin margin : Margin.values()) {
            double value = margin.of(stored);
            if (!Double.isNaN(value)) {
                margins.put(margin, value);
            }
        }
        return new Sample(failed, margins);
    }

    /** Reads what {@link #line} wrote. */
    static Sample parse(Yaml line) {
        List<String> words = List.of(line.words().split("\\s+", -1));
        SortedSet<String> failed = new TreeSet<>();
        if (words.get(0).startsWith(FAILED)) {
            failed.addAll(List.of(words.get(0).substring(FAILED.length()).split(",", -1)));
        } else if (!words.get(0).equals(PASSED)) {
            throw line.error("expected " + PASSED + " or " + FAILED + "CRITERIA, then margins such as gap=1.5");
        }
        Map<Margin, Double> margins = new EnumMap<>(Margin.class);
        for (String word : words.subList(1, words.size())) {
            String[] sides = word.split("=", 2);
            margins.put(Margin.named(sides[0], line), line.number(sides.length == 2 ? sides[1] : ""));
        }
        return new Sample(failed, margins);
    }

    boolean passed() {
        return failed.isEmpty();
    }

    /** Such as {@code passed gap=2.5 ttc=3.125}. */
    String line() {
        StringBuilder line = new StringBuilder(passed() ? PASSED : FAILED + String.join(",", failed));
        margins.forEach((margin, value) ->
                line.append(' ').append(margin.key()).append('=').append(BaselineFormat.plain(value)));
        return line.toString();
    }
}
