package dev.roadtest.cli;

import dev.roadtest.api.*;
import dev.roadtest.api.Planner;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.engine.run.*;
import dev.roadtest.engine.run.SuiteRun;
import dev.roadtest.engine.settings.SettingAssignment;
import dev.roadtest.engine.suite.ConcreteCase;
import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.engine.suite.Suite;
import dev.roadtest.spi.*;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.InputException;
import dev.roadtest.support.AtomicFiles;
import dev.roadtest.uapbev.recording.RandomScenarios;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that watch random scenarios, and the run itself. */
final class RandomScenarioOptions {
    private static final String WATCHER = "watcher";

    @Option(names = "--seed", paramLabel = "N", description = "Picks the scenarios; 0 by default.")
    private int seed;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes a setting.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--simulator", paramLabel = "NAME", description = "embedded (the default) or carla.")
    private @Nullable String simulator;

    @Option(names = "--jobs", paramLabel = "N", description = "Cases at once; one for each core by default.")
    private @Nullable String jobs;

    /**
     * Plays scenarios that no other purpose shares, and stops at the first that ends in an error.
     *
     * @param fixed settings that the user cannot change
     * @param watchers makes a case's planner, given the name of its scenario
     */
    void watch(
            String purpose,
            int count,
            Map<String, String> fixed,
            BiFunction<PlannerContext, String, Planner> watchers,
            PrintWriter progress) {
        if (count < 1 || count > 100_000) {
            throw new InputException("--count must be from 1 to 100000, but is " + count);
        }
        Map<Long, String> names = new HashMap<>();
        Plugins plugins =
                plugins(context -> watchers.apply(context, Objects.requireNonNull(names.get(context.seed()))));
        inTemporaryFolder(purpose, folder -> {
            RandomScenarios.write(folder, purpose, seed, count);
            Suite suite = new Suite(plugins, List.of(folder), assignments(fixed), Map.of());
            suite.cases()
                    .forEach(found ->
                            names.put(found.info().seed(), found.info().id().replace(".xosc", "")));
            play(suite, folder, purpose, progress);
        });
    }

    /** Plays recordings, with each of their vehicles as the ego in turn. */
    void watchRecordings(List<Path> paths, Function<PlannerContext, Planner> watchers, PrintWriter progress) {
        Suite suite = new Suite(plugins(watchers), paths, assignments(Map.of("ego.each", "true")), Map.of());
        inTemporaryFolder("recordings", folder -> play(suite, folder, "recordings", progress));
    }

    private static void inTemporaryFolder(String purpose, Consumer<Path> work) {
        try {
            Path folder = Files.createTempDirectory("roadtest-" + purpose);
            try {
                work.accept(folder);
            } finally {
                try (Stream<Path> files = Files.walk(folder)) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                }
            }
        } catch (IOException e) {
            throw new BrokenException("cannot use a temporary folder: " + AtomicFiles.cause(e), e);
        }
    }

    private static void play(Suite suite, Path folder, String purpose, PrintWriter progress) {
        try (SuiteRun run = new SuiteRun(suite, suite.cases(), folder)) {
            Set<String> warned = new HashSet<>();
            int done = 0;
            for (ConcreteCase found : suite.cases()) {
                CaseResult result = run.take(found);
                if (result.fault() == CaseResult.Fault.INPUT) {
                    throw new InputException(result.message().replaceFirst("^error: ", ""));
                } else if (result.fault() != null) {
                    throw new BrokenException(result.message());
                }
                result.warnings().stream()
                        .filter(warned::add)
                        .forEach(warning -> progress.println("warning: " + warning));
                if (++done % 20 == 0) {
                    progress.println(
                            purpose + ": " + done + " of " + suite.cases().size() + " scenarios");
                }
            }
        }
    }

    private List<SettingAssignment> assignments(Map<String, String> fixed) {
        Map<String, String> all = new LinkedHashMap<>(settings);
        Optional.ofNullable(simulator).ifPresent(name -> all.put("simulator", name));
        Optional.ofNullable(jobs).ifPresent(number -> all.put("jobs", number));
        Map<String, String> own = new TreeMap<>(fixed);
        own.putAll(Map.of("planner", WATCHER, "seed", Integer.toString(seed), "criteria.collision", "off"));
        own.forEach((key, value) -> {
            if (all.put(key, value) != null) {
                throw new InputException("this command sets " + key + " itself");
            }
        });
        return all.entrySet().stream()
                .map(setting -> new SettingAssignment(setting.getKey(), setting.getValue(), null))
                .toList();
    }

    /** The installed planners stay, as they declare the settings. Nothing is reported. */
    private static Plugins plugins(Function<PlannerContext, Planner> watchers) {
        Plugins installed = Plugins.load().withPlanner(WATCHER, watchers);
        return new Plugins(installed.planners(), installed.simulators(), List.of(), List.of());
    }
}
