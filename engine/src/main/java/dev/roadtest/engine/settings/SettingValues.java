package dev.roadtest.engine.settings;

import dev.roadtest.api.Setting;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.InputProblem;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.support.SpellingSuggestions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Checked values for known settings. */
public final class SettingValues implements Settings {
    private final SortedMap<String, String> given;

    private final Map<Setting<?>, Object> parsed = new ConcurrentHashMap<>();

    private final Map<String, SourcePosition> positions;

    private SettingValues(SortedMap<String, String> given, Map<String, SourcePosition> positions) {
        this.positions = positions;
        this.given = Collections.unmodifiableSortedMap(given);
    }

    /**
     * Later assignments win. A known key that ends in {@code .*} stands for all that have a name in that place.
     *
     * @throws InputException with every unknown key and bad value
     */
    public static SettingValues of(Map<String, Setting<?>> known, List<SettingAssignment> assignments) {
        SortedMap<String, String> given = new TreeMap<>();
        Map<String, SourcePosition> positions = new HashMap<>();
        List<InputProblem> problems = new ArrayList<>();
        for (SettingAssignment assignment : assignments) {
            String key = assignment.key();
            Setting<?> setting = key.endsWith("*")
                    ? null
                    : known.getOrDefault(key, known.get(key.replaceFirst("\\.[\\w-]+$", ".*")));
            if (setting == null) {
                String hint = SpellingSuggestions.nearest(key, known.keySet())
                        .map(near -> "; did you mean " + near + "?")
                        .orElse("; the settings are " + String.join(", ", known.keySet()));
                problems.add(InputProblem.error(assignment.position(), "unknown setting " + key + hint));
                continue;
            }
            try {
                setting.parse(assignment.text());
                given.put(key, assignment.text());
                positions.compute(key, (name, earlier) -> assignment.position());
            } catch (IllegalArgumentException e) {
                problems.add(InputProblem.error(
                        assignment.position(), key + " is '" + assignment.text() + "': " + e.getMessage()));
            }
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        return new SettingValues(given, positions);
    }

    /** A setting whose value is a list of names with commas between them. */
    public static Setting<List<String>> names(String key, String description) {
        return Setting.of(
                key,
                "",
                description,
                text -> Arrays.stream(text.split(","))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .toList());
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> T get(Setting<T> setting) {
        Object known = parsed.get(setting);
        return (T)
                (known != null
                        ? known
                        : parsed.computeIfAbsent(
                                setting, key -> key.parse(given.getOrDefault(key.key(), key.defaultText()))));
    }

    @Override
    public SortedMap<String, String> given() {
        return given;
    }

    @Override
    public Optional<SourcePosition> position(String key) {
        return Optional.ofNullable(positions.get(key));
    }
}
