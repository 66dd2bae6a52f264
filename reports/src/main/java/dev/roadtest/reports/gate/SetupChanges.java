package dev.roadtest.reports.gate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds what differs between the setups of a baseline and a run. Each cause is one finding, however many files it hits. */
final class SetupChanges {
    static final String NOT_COMPARED = "; margins not compared";

    /** The settings that a result records only where they differ from their defaults. */
    private static final Pattern UNLESS_DEFAULT = Pattern.compile("vehicle\\..*|planner\\.delay");

    private final Map<GateFinding, SortedSet<String>> filesByCause = new HashMap<>();

    /**
     * Notes a file's changes, and tells whether its margins can still be compared. They can if only the planner's own
     * settings changed, because the planner is what is under test.
     */
    boolean comparable(String file, FileSetup before, FileSetup now) {
        boolean comparable = true;
        for (Map.Entry<String, String> input : now.inputs().entrySet()) {
            String earlier = before.inputs().getOrDefault(input.getKey(), "not read");
            if (!earlier.equals(input.getValue())) {
                String name = input.getKey().replaceAll("^(\\.\\./)+", "");
                add(
                        GateFinding.FindingType.CHANGED,
                        file,
                        earlier,
                        input.getValue(),
                        "the file " + name + NOT_COMPARED);
                comparable = false;
            }
        }
        String planner = before.settings().getOrDefault("planner", "");
        boolean samePlanner = planner.equals(now.settings().get("planner"));
        SortedSet<String> keys = new TreeSet<>(before.settings().keySet());
        keys.addAll(now.settings().keySet());
        for (String key : keys) {
            String absent = UNLESS_DEFAULT.matcher(key).matches() ? "its default" : null;
            String earlier = before.settings().getOrDefault(key, absent);
            String value = now.settings().getOrDefault(key, absent);
            if (earlier != null && value != null && !same(earlier, value)) {
                boolean planners = key.startsWith("planner") || key.startsWith(planner + ".");
                add(
                        GateFinding.FindingType.CHANGED,
                        file,
                        earlier,
                        value,
                        "the setting " + key + (planners ? "" : NOT_COMPARED));
                comparable &= planners;
            } else if ((earlier == null || value == null) && samePlanner) {
                add(
                        GateFinding.FindingType.NOTE,
                        file,
                        Objects.requireNonNullElse(earlier, "–"),
                        Objects.requireNonNullElse(value, "–"),
                        "only one side has the setting " + key);
            }
        }
        return comparable;
    }

    List<GateFinding> findings() {
        List<GateFinding> findings = new ArrayList<>();
        filesByCause.forEach((cause, files) -> findings.add(new GateFinding(
                cause.kind(),
                files.first() + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : ""),
                cause.before(),
                cause.now(),
                cause.detail(),
                files.size())));
        return findings;
    }

    private void add(GateFinding.FindingType kind, String file, String before, String now, String detail) {
        filesByCause
                .computeIfAbsent(new GateFinding(kind, "", before, now, detail), cause -> new TreeSet<>())
                .add(file);
    }

    private static boolean same(String a, String b) {
        try {
            return a.equals(b) || new BigDecimal(a).compareTo(new BigDecimal(b)) == 0;
        } catch (NumberFormatException e) {
            return false;
        }
    }
}
