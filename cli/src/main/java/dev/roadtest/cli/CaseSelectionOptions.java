package dev.roadtest.cli;

import dev.roadtest.engine.settings.SettingAssignment;
import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.engine.suite.RunRequest;
import dev.roadtest.engine.suite.Suite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that choose cases and their settings. */
public final class CaseSelectionOptions {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Scenario files, distribution files or folders.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--param", paramLabel = "NAME=VALUE", description = "Assigns a scenario parameter.")
    private Map<String, String> parameters = new LinkedHashMap<>();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes a setting.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--planner", paramLabel = "NAME", description = "uapbev by default; none for no planner.")
    private @Nullable String planner;

    @Option(names = "--simulator", paramLabel = "NAME", description = "embedded (the default) or carla.")
    private @Nullable String simulator;

    @Option(names = "--ego", paramLabel = "NAME", description = "The entity that the planner drives.")
    private @Nullable String ego;

    @Option(names = "--seed", paramLabel = "N", description = "The run's seed; 0 by default.")
    private @Nullable String seed;

    @Option(names = "--jobs", paramLabel = "N", description = "Cases at once; one for each core by default.")
    private @Nullable String jobs;

    @Option(names = "--maps", paramLabel = "DIR", description = "Where the roads of named towns are.")
    private @Nullable String maps;

    @Option(names = "--out", paramLabel = "DIR", description = "The result folder; roadtest-results by default.")
    private @Nullable String out;

    @Option(names = "--sample", paramLabel = "N", description = "Draws that many cases from each distribution.")
    private @Nullable String sample;

    @Option(names = "--shard", paramLabel = "I/N", description = "Takes the Ith of N parts of the cases.")
    private @Nullable String shard;

    @Option(names = "--baseline", paramLabel = "FILE", description = "Fails on a regression against that baseline.")
    private @Nullable String baseline;

    @Option(names = "--earlier", paramLabel = "DIR", description = "The accepted run's results, for the gate's diff.")
    private @Nullable String earlier;

    @Option(names = "--resume", description = "Runs only the cases that the result folder lacks.")
    private boolean resume;

    @Mixin
    private PluginOption plugins = new PluginOption();

    public List<Path> plugins() {
        return plugins.paths();
    }

    Suite suite() {
        RunRequest request = request();
        return new Suite(Plugins.load(), request);
    }

    RunRequest request() {
        return request(UnaryOperator.identity());
    }

    /** Also makes the user's plugins visible to this thread and those that it starts. */
    public RunRequest request(UnaryOperator<Path> locate) {
        plugins.install(locate);
        List<SettingAssignment> given = new ArrayList<>();
        settings.forEach((key, value) -> add(given, key, value));
        add(given, "planner", planner);
        add(given, "simulator", simulator);
        add(given, "ego", ego);
        add(given, "seed", seed);
        add(given, "jobs", jobs);
        add(given, "maps", maps);
        add(given, "out", out);
        add(given, "sample", sample);
        add(given, "shard", shard);
        add(given, "baseline", baseline);
        add(given, "reports.earlier", earlier);
        add(given, "resume", resume ? "true" : null);
        // The launchers say how they were called.
        String program = System.getProperty("dev.roadtest.command", "./roadtest");
        return new RunRequest(RunRequest.command(program, plugins()), paths, given, parameters, locate);
    }

    private static void add(List<SettingAssignment> given, String key, @Nullable String value) {
        if (value != null) {
            given.add(new SettingAssignment(key, value, null));
        }
    }
}
