package dev.roadtest.reports.listing;

import dev.roadtest.reports.text.TextFormats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the parameters in which the cases of a group lie closer together than chance would put them. */
final class CommonValues {
    private static final int MOST_FILES = 3;

    /** How likely it may be that cases drawn at random from the file lie as close together. */
    private static final double CHANCE = 0.02;

    /** A range that holds more of the file's cases than this narrows nothing down. */
    private static final double WIDEST_SHARE = 0.8;

    private static final int MOST_WORDS = 3;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    private CommonValues() {}

    /** Such as {@code 12 of 400 in cut-in.xosc, all with Gap from 5 to 10}. */
    static List<String> describe(List<PackedRow> rows, String group) {
        Map<PackedRow.ScenarioColumns, List<PackedRow>> byFile = rows.stream()
                .filter(row -> row.group.equals(group))
                .collect(Collectors.groupingBy(row -> row.scenario));
        List<String> sentences = byFile.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<PackedRow.ScenarioColumns, List<PackedRow>> file) ->
                                -file.getValue().size())
                        .thenComparing(file -> file.getKey().file()))
                .limit(MOST_FILES)
                .map(file -> describe(
                        file.getKey(),
                        file.getValue(),
                        rows.stream()
                                .filter(row -> row.scenario.equals(file.getKey()))
                                .toList()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (byFile.size() > MOST_FILES) {
            sentences.add("and some in " + TextFormats.count(byFile.size() - (long) MOST_FILES, "more file"));
        }
        return sentences;
    }

    private static String describe(PackedRow.ScenarioColumns scenario, List<PackedRow> members, List<PackedRow> all) {
        if (all.size() == 1) {
            return scenario.file();
        }
        StringJoiner common = new StringJoiner(", ", ", all with ", "").setEmptyValue("");
        for (int i = 0; i < scenario.parameters().size(); i++) {
            int column = i;
            narrowing(
                            members.stream().map(row -> row.values[column]).toList(),
                            all.stream().map(row -> row.values[column]).toList())
                    .ifPresent(range -> common.add(scenario.parameters().get(column) + " " + range));
        }
        return String.format(Locale.ROOT, "%,d of %,d in %s%s", members.size(), all.size(), scenario.file(), common);
    }

    private static Optional<String> narrowing(List<String> members, List<String> all) {
        Set<String> words = new TreeSet<>(members);
        boolean numeric =
                all.stream().distinct().allMatch(value -> NUMBER.matcher(value).matches());
        if (words.size() > 1 && numeric) {
            Comparator<String> bySize = Comparator.comparingDouble(Double::parseDouble);
            String low = Collections.min(words, bySize);
            String high = Collections.max(words, bySize);
            long within = all.stream()
                    .filter(value -> bySize.compare(low, value) <= 0 && bySize.compare(value, high) <= 0)
                    .count();
            return Optional.of("from " + low + " to " + high)
                    .filter(range -> isTelling(within, all.size(), members.size() - 2));
        }
        long within = all.stream().filter(words::contains).count();
        return Optional.of(String.join(" or ", words))
                .filter(list ->
                        words.size() <= MOST_WORDS && isTelling(within, all.size(), members.size() - words.size()));
    }

    /** Takes how many members fell into the range, beside those that set its bounds. */
    private static boolean isTelling(long within, int all, int others) {
        double share = (double) within / all;
        return share <= WIDEST_SHARE && Math.pow(share, others) <= CHANCE;
    }
}
