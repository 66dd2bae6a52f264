package dev.roadtest.reports.picture;

import dev.roadtest.reports.text.TextFormats;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One parameter's values over a scenario's cases, and the slots of a map that they fall into. */
final class MapAxis {
    private static final int MOST_SLOTS = 12;

    private final String name;
    private final List<String> labels = new ArrayList<>();
    private final Map<String, Integer> slots = new HashMap<>();
    private final String range;

    MapAxis(String name, Collection<String> values) {
        this.name = name;
        boolean numeric = values.stream().allMatch(value -> Double.isFinite(number(value)));
        Comparator<String> byText = Comparator.naturalOrder();
        List<String> sorted = values.stream()
                .sorted(numeric ? Comparator.comparingDouble(MapAxis::number).thenComparing(byText) : byText)
                .toList();
        double low = number(sorted.get(0));
        double high = number(sorted.get(sorted.size() - 1));
        if (numeric && sorted.size() > MOST_SLOTS && high > low) {
            double width = (high - low) / MOST_SLOTS;
            sorted.forEach(value -> slots.put(value, Math.min(MOST_SLOTS - 1, (int) ((number(value) - low) / width))));
            IntStream.range(0, MOST_SLOTS).forEach(slot -> labels.add("≥" + TextFormats.number(low + slot * width)));
            range = sorted.size() + " values from " + TextFormats.number(low) + " to " + TextFormats.number(high);
        } else {
            sorted.forEach(value -> slots.put(value, Math.min(MOST_SLOTS - 1, slots.size())));
            sorted.stream()
                    .limit(MOST_SLOTS)
                    .map(value -> numeric && value.length() > 6 ? TextFormats.number(number(value)) : value)
                    .forEach(labels::add);
            if (sorted.size() > MOST_SLOTS) {
                labels.set(MOST_SLOTS - 1, (sorted.size() - MOST_SLOTS + 1) + " others");
            }
            range = String.join(", ", labels);
            if (!numeric) {
                String shared = sharedStart(sorted);
                labels.replaceAll(label -> label.startsWith(shared) ? label.substring(shared.length()) : label);
            }
        }
    }

    /** The whole words with which all start, such as the folder of some roads. A label has no room for them. */
    private static String sharedStart(List<String> sorted) {
        String first = sorted.get(0);
        String last = sorted.get(sorted.size() - 1);
        int length = 0;
        for (int i = 0; i + 1 < Math.min(first.length(), last.length()) && first.charAt(i) == last.charAt(i); i++) {
            length = "/_- ".indexOf(first.charAt(i)) >= 0 && i > 0 ? i + 1 : length;
        }
        return first.substring(0, length);
    }

    String name() {
        return name;
    }

    /** One for each slot. */
    List<String> labels() {
        return labels;
    }

    int slot(String value) {
        return slots.getOrDefault(value, 0);
    }

    /** The values in words. */
    String range() {
        return range;
    }

    private static double number(String text) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
