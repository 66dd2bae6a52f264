package dev.roadtest.engine.suite;

import dev.roadtest.api.Setting;
import dev.roadtest.engine.settings.SettingAssignment;
import dev.roadtest.engine.settings.SettingValues;
import dev.roadtest.engine.settings.SettingsFile;
import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.engine.xosc.ParameterVariations;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.InputProblem;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.spi.SuiteManifest;
import dev.roadtest.support.Glob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The cases that some paths hold. A file that cannot be read is one case, which ends in an error. */
public final class Suite {
    private final Plugins plugins;
    private final RunRequest request;
    private final Path root;
    private final Settings settings;
    private final ScenarioInputs inputs;
    private final SortedMap<String, Setting<?>> known;
    private final SettingsFile.SettingsFileCache settingsFiles = new SettingsFile.SettingsFileCache();
    private final List<ScenarioCases> scenarios = new ArrayList<>();
    /** Each case that the filter left, as its file's index in the upper half and its own in the lower. */
    private final long[] keys;

    private final Shard shard;
    private final boolean filtered;

    /** A suite whose paths mean what they say on this machine. */
    public Suite(Plugins plugins, List<Path> paths, List<SettingAssignment> given, Map<String, String> parameters) {
        this(
                plugins,
                new RunRequest(
                        RunRequest.command("roadtest", List.of()), paths, given, parameters, UnaryOperator.identity()));
    }

    /**
     * Finds the cases.
     *
     * @throws InputException if there is no case, or the request itself is wrong
     */
    public Suite(Plugins plugins, RunRequest request) {
        this.plugins = plugins;
        this.request = request;
        known = plugins.settings();
        root = request.root();
        settings = settingsFor(root);
        inputs = new ScenarioInputs(Optional.of(settings.get(RunSettings.MAPS))
                .filter(name -> !name.isEmpty())
                .map(Path::of)
                .map(request.locate()));
        ScenarioCases.SuiteContext context = new ScenarioCases.SuiteContext(
                root,
                settings.get(RunSettings.SEED),
                settings.get(RunSettings.SAMPLE),
                plugins.runWide().stream().map(Setting::key).collect(Collectors.toSet()),
                request::rerun,
                inputs);
        Set<String> declared = new TreeSet<>();
        request.files().forEach(file -> expand(context, file, declared));
        String pattern = settings.get(RunSettings.CASES);
        Pattern chosen = Glob.compile(pattern);
        keys = IntStream.range(0, scenarios.size())
                .boxed()
                .flatMapToLong(family ->
                        LongStream.range(0, scenarios.get(family).size()).map(index -> (long) family << 32 | index))
                .filter(key -> pattern.equals("*") || chosen.matcher(id(key)).matches())
                .toArray();
        filtered =
                keys.length < scenarios.stream().mapToLong(ScenarioCases::size).sum();
        shard = settings.get(RunSettings.SHARD);
        if (shard.size(keys.length) == 0) {
            throw new InputException(
                    keys.length == 0
                            ? "no case matches '" + pattern + "' in " + request.paths()
                            : "this shard is empty, as there are only " + keys.length + " cases");
        }
        for (String name : request.parameters().keySet()) {
            if (!declared.contains(name)
                    && scenarios.stream()
                            .anyMatch(scenarioCases -> scenarioCases.problems().isEmpty())) {
                throw new InputException("no scenario declares the parameter " + name + "; they have " + declared);
            }
        }
    }

    /** This shard's, in order of file, then of the distribution. Each is made when it is asked for. */
    public List<ConcreteCase> cases() {
        return new AbstractList<>() {
            @Override
            public ConcreteCase get(int index) {
                return find(keys[shard.position(Objects.checkIndex(index, size()))]);
            }

            @Override
            public int size() {
                return shard.size(keys.length);
            }
        };
    }

    /** The ids of {@link #cases}, which are quicker to make than the cases. */
    public Stream<String> ids() {
        return IntStream.range(0, shard.size(keys.length)).mapToObj(index -> id(keys[shard.position(index)]));
    }

    /** One for each file that holds cases. */
    public List<ScenarioCases> scenarios() {
        return Collections.unmodifiableList(scenarios);
    }

    /** The settings of the run as a whole. */
    public Settings settings() {
        return settings;
    }

    /** Everything that can be found wrong with a case without running it. */
    public List<InputProblem> check(ConcreteCase found) {
        try {
            return new PreparedCase(
                            found, inputs, plugins.planner(found.settings()).isPresent(), town -> Optional.empty())
                    .warnings();
        } catch (InputException e) {
            return e.problems();
        }
    }

    /** Every file that its cases are made from, as absolute paths, so that a copy of them runs elsewhere. */
    public Set<Path> files() {
        Set<Path> files = new TreeSet<>();
        Set<List<Object>> seen = new HashSet<>();
        for (ConcreteCase found : cases()) {
            // Only a text can name a road or a catalog, so cases that differ in numbers alone use the same files.
            List<String> texts = found.info().parameters().values().stream()
                    .map(value -> XmlElement.parse(value).isPresent() ? "" : value)
                    .toList();
            if (found.problems().isEmpty() && seen.add(List.of(found.scenario(), texts))) {
                try {
                    inputs.loader()
                            .load(found.scenario(), found.info().parameters())
                            .roadFile()
                            .ifPresent(files::add);
                } catch (InputException ignored) {
                    // The case reports it when it runs.
                }
            }
        }
        files.addAll(inputs.loader().files());
        files.addAll(settingsFiles.withCompanions());
        files.removeIf(file -> !Files.isRegularFile(file));
        return files;
    }

    public ScenarioInputs inputs() {
        return inputs;
    }

    public Plugins plugins() {
        return plugins;
    }

    /** Whether the paths hold more cases than these. */
    public boolean narrowed() {
        return filtered || shard.count() > 1;
    }

    public SuiteManifest manifest() {
        return new SuiteManifest() {
            private final Map<String, Long> byId = new HashMap<>();

            @Override
            public Path root() {
                return root;
            }

            @Override
            public boolean filtered() {
                return filtered;
            }

            @Override
            public Stream<String> ids() {
                return Arrays.stream(keys).mapToObj(Suite.this::id);
            }

            @Override
            public synchronized Optional<CaseDefinition> definition(String id) {
                if (byId.isEmpty()) {
                    Arrays.stream(keys).forEach(key -> byId.put(id(key), key));
                }
                return Optional.ofNullable(byId.get(id))
                        .map(Suite.this::find)
                        .filter(found -> found.problems().isEmpty())
                        .map(found -> new CaseDefinition(found.scenario(), plugins.decisive(found.settings())));
            }
        };
    }

    private ConcreteCase find(long key) {
        return scenarios.get((int) (key >> 32)).get((int) key);
    }

    private String id(long key) {
        return scenarios.get((int) (key >> 32)).id((int) key);
    }

    private void expand(ScenarioCases.SuiteContext context, Path file, Set<String> declared) {
        try {
            if (inputs.loader().isCatalog(file)) {
                return;
            }
            Settings own = settingsFor(file);
            for (Setting<?> setting : plugins.runWide()) {
                if (!Objects.equals(
                        own.given().get(setting.key()), settings.given().get(setting.key()))) {
                    throw new InputException(
                            SourcePosition.of(file), setting.key() + " holds for a whole run; set it in " + root);
                }
            }
            ParameterVariations variations = inputs.loader().variations(file);
            declared.addAll(variations.declaredParameters());
            scenarios.add(new ScenarioCases(context, file, own, variations, request.parameters(), List.of()));
        } catch (InputException e) {
            scenarios.add(new ScenarioCases(context, file, settings, null, Map.of(), e.problems()));
        }
    }

    private Settings settingsFor(Path path) {
        List<SettingAssignment> all = new ArrayList<>(settingsFiles.applyingTo(path));
        all.addAll(request.given());
        return SettingValues.of(known, all);
    }
}
