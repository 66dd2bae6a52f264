package dev.roadtest.engine.run;

import dev.roadtest.api.Setting;
import dev.roadtest.engine.settings.Assignment;
import dev.roadtest.engine.settings.Glob;
import dev.roadtest.engine.settings.SettingValues;
import dev.roadtest.engine.settings.SettingsFile;
import dev.roadtest.engine.xosc.Variations;
import dev.roadtest.spi.CaseInfo;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Problem;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.SourcePosition;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The cases that some paths hold. A file that cannot be read is one case, which ends in an error. */
public final class Suite {
    private final Plugins plugins;
    private final List<Path> paths;
    private final List<Assignment> given;
    private final Map<String, String> parameters;
    private final Path root;
    private final Settings settings;
    private final Inputs inputs;
    private final Set<String> declared = new TreeSet<>();
    private final List<Case> cases = new ArrayList<>();
    private boolean narrowed;

    /**
     * Finds the cases.
     *
     * @param given settings that win over every {@code roadtest.yaml}
     * @param parameters values for the scenarios that declare them
     * @throws InputException if there is no case, or the request itself is wrong
     */
    public Suite(Plugins plugins, List<Path> paths, List<Assignment> given, Map<String, String> parameters) {
        this.plugins = plugins;
        this.paths = paths;
        this.given = given;
        this.parameters = parameters;
        root = commonFolder(paths);
        settings = settingsFor(root);
        String maps = settings.get(RunSettings.MAPS);
        inputs = new Inputs(maps.isEmpty() ? Optional.empty() : Optional.of(Path.of(maps)));
        paths.stream().flatMap(path -> files(path).stream()).distinct().sorted().forEach(this::expand);
        if (cases.isEmpty()) {
            throw new InputException("no case matches '" + settings.get(RunSettings.CASES) + "' in " + paths);
        }
        for (String name : parameters.keySet()) {
            if (!declared.contains(name)
                    && cases.stream().anyMatch(found -> found.problems().isEmpty())) {
                throw new InputException("no scenario declares the parameter " + name + "; they have " + declared);
            }
        }
    }

    /** In order of file, then of the distribution. */
    public List<Case> cases() {
        return Collections.unmodifiableList(cases);
    }

    /** The settings of the run as a whole. */
    public Settings settings() {
        return settings;
    }

    /** Everything that can be found wrong with a case without running it. */
    public List<Problem> check(Case found) {
        try {
            plugins.planner(found.settings());
            return new Preparation(found, inputs, town -> Optional.empty())
                    .loaded()
                    .warnings();
        } catch (InputException e) {
            return e.problems();
        }
    }

    Plugins plugins() {
        return plugins;
    }

    Inputs inputs() {
        return inputs;
    }

    boolean narrowed() {
        return narrowed;
    }

    private void expand(Path file) {
        try {
            if (inputs.loader().isCatalog(file)) {
                return;
            }
            Settings own = settingsFor(file);
            for (Setting<?> setting : RunSettings.RUN_WIDE) {
                if (!Objects.equals(own.get(setting), settings.get(setting))) {
                    throw new InputException(
                            SourcePosition.of(file), setting.key() + " holds for a whole run; set it in " + root);
                }
            }
            Variations variations = inputs.loader().variations(file);
            declared.addAll(variations.declaredParameters());
            Map<String, String> fixed = new LinkedHashMap<>(parameters);
            fixed.keySet().retainAll(variations.declaredParameters());
            List<Map<String, String>> assignments = variations.assignments(fixed);
            if (assignments.isEmpty()) {
                throw new InputException(
                        SourcePosition.of(file), "no combination of values meets the scenario's constraints");
            }
            assignments.forEach(values -> add(file, variations.scenarioFile(), values, own, List.of()));
        } catch (InputException e) {
            add(file, file, Map.of(), settings, e.problems());
        }
    }

    private void add(Path file, Path scenario, Map<String, String> values, Settings own, List<Problem> problems) {
        Path relative = root.relativize(file);
        String name = relative.toString().replace('\\', '/');
        String assigned = values.entrySet().stream()
                .map(value -> value.getKey() + "=" + value.getValue())
                .collect(Collectors.joining(","));
        String id = (values.isEmpty() ? name : name + "[" + assigned + "]").replaceAll("\\p{Cntrl}", " ");
        if (!Glob.matches(settings.get(RunSettings.CASES), id)) {
            narrowed = true;
            return;
        }
        SortedSet<String> tags = new TreeSet<>(own.get(RunSettings.TAGS));
        for (int i = 0; i < relative.getNameCount() - 1; i++) {
            tags.add(relative.getName(i).toString());
        }
        byte[] hash = Inputs.sha256((settings.get(RunSettings.SEED) + ":" + id).getBytes(StandardCharsets.UTF_8));
        // 53 bits, which every JSON reader keeps exactly.
        long seed = ByteBuffer.wrap(hash).getLong() >>> 11;
        CaseInfo info = new CaseInfo(id, name, file, values, 0, seed, CaseInfo.Origin.ENUMERATED, tags, rerun(id));
        cases.add(new Case(info, scenario, own, problems));
    }

    private String rerun(String id) {
        List<String> words = new ArrayList<>(List.of("./roadtest", "run"));
        paths.forEach(path -> words.add(path.toString()));
        Set<String> elsewhere = Set.of(RunSettings.CASES.key(), RunSettings.JOBS.key(), RunSettings.OUT.key());
        given.stream()
                .filter(setting -> !elsewhere.contains(setting.key()))
                .forEach(setting -> words.addAll(List.of("--set", setting.key() + "=" + setting.text())));
        parameters.forEach((name, value) -> words.addAll(List.of("--param", name + "=" + value)));
        words.addAll(List.of("--set", RunSettings.CASES.key() + "=" + id));
        return words.stream()
                .map(word -> word.matches("[\\w./=,:-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    private Settings settingsFor(Path path) {
        List<Assignment> all = new ArrayList<>(SettingsFile.applyingTo(path));
        all.addAll(given);
        return SettingValues.of(plugins.settings(), all);
    }

    private static Path commonFolder(List<Path> paths) {
        Path common = null;
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw new InputException(SourcePosition.of(path), "no such file or folder");
            }
            Path folder = path.toAbsolutePath()
                    .resolve(Files.isDirectory(path) ? "." : "..")
                    .normalize();
            while (common != null && !folder.startsWith(common)) {
                common = common.getParent();
            }
            common = common == null ? folder : common;
        }
        if (common == null) {
            throw new InputException("no file or folder is named");
        }
        return common;
    }

    private static List<Path> files(Path path) {
        Path start = path.toAbsolutePath().normalize();
        if (!Files.isDirectory(start)) {
            return List.of(start);
        }
        try (Stream<Path> all = Files.walk(start, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> files = all.filter(
                            file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".xosc"))
                    .filter(file -> !Files.isDirectory(file))
                    .toList();
            if (files.isEmpty()) {
                throw new InputException(SourcePosition.of(path), "it holds no .xosc file");
            }
            return files;
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(SourcePosition.of(path), "cannot list it: " + e.getMessage());
        }
    }
}
