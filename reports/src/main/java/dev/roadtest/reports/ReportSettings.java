package dev.roadtest.reports;

import dev.roadtest.api.Setting;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;

/** What a run stores, and what is done with it afterwards. All hold for a whole run. */
final class ReportSettings {
    /** The most cases of a run that get an Allure result each, whatever becomes of their traces. */
    private static final int SMALL_RUN = 1000;

    private static final Setting<String> TRACES = Setting.choice(
            "reports.traces",
            List.of("all", "failures", "none"),
            "Whose traces to keep: all cases', only those of cases that did not pass, or none.");
    private static final Setting<String> ALLURE = Setting.choice(
            "reports.allure",
            List.of("auto", "all", "failures", "none"),
            "Which cases get an Allure result; auto is all up to 1,000 cases, and as reports.traces above that.");
    static final Setting<Integer> PICTURES = Setting.integer(
            "reports.pictures", 100, 0, 100_000, "How many cases get a replay: each cause's examples, and the worst.");
    static final Setting<Boolean> RESUME =
            Setting.flag("resume", false, "Whether to keep the result folder's finished cases, and run only the rest.");
    static final Setting<String> BASELINE = Setting.text("baseline", "", "The baseline file to gate the run against.");
    static final Setting<String> EARLIER = Setting.text(
            "reports.earlier",
            "",
            "The accepted run's result folder, which the gate's findings then link to a diff with.");
    static final Setting<Boolean> SAFETY_CASE = Setting.flag(
            "safety-case", false, "Whether to write the safety case, and fail unless every claim is supported.");
    static final Setting<String> CLAIMS =
            Setting.text("claims", "", "The claims file; by default the nearest claims.yaml at or above the suite.");

    static final Setting<String> HISTORY = Setting.text("history", "", "The history file to add the run to.");
    static final Setting<String> REVISION =
            Setting.text("history.revision", "", "What the run tests, such as a commit, for the history.");

    static final List<Setting<?>> ALL =
            List.of(TRACES, ALLURE, PICTURES, RESUME, BASELINE, EARLIER, SAFETY_CASE, CLAIMS, HISTORY, REVISION);

    private ReportSettings() {}

    /** Which cases something is kept for. */
    enum Retention {
        ALL,
        FAILURES,
        NONE;

        boolean covers(Verdict verdict) {
            return this == ALL || (this == FAILURES && verdict != Verdict.PASSED);
        }
    }

    static Retention traces(Settings settings) {
        return keep(settings.get(TRACES));
    }

    static Retention allure(Settings settings, long cases) {
        String word = settings.get(ALLURE);
        if (word.equals("auto")) {
            return cases <= SMALL_RUN ? Retention.ALL : traces(settings);
        }
        return keep(word);
    }

    /** Surefire works in a module's folder, so a path that is not there is also tried from Maven's top folder. */
    static Optional<Path> file(Settings settings, Setting<String> setting) {
        String name = settings.get(setting);
        if (name.isEmpty()) {
            return Optional.empty();
        }
        Path file = Path.of(name);
        return Optional.ofNullable(System.getenv("MAVEN_PROJECTBASEDIR"))
                .map(top -> Path.of(top).resolve(file))
                .filter(fromTop -> !Files.exists(file) && Files.exists(fromTop))
                .or(() -> Optional.of(file));
    }

    /** Settings from a stored run's text. */
    static Settings of(SortedMap<String, String> given) {
        return new Settings() {
            @Override
            public <T> T get(Setting<T> setting) {
                String text = given.getOrDefault(setting.key(), setting.defaultText());
                try {
                    return setting.parse(text);
                } catch (IllegalArgumentException e) {
                    throw new InputException(setting.key() + " is '" + text + "': " + e.getMessage());
                }
            }

            @Override
            public SortedMap<String, String> given() {
                return given;
            }
        };
    }

    private static Retention keep(String word) {
        return Retention.valueOf(word.toUpperCase(Locale.ROOT));
    }
}
