package dev.roadtest.cluster;

import dev.roadtest.cli.CaseSelectionOptions;
import dev.roadtest.cli.Main;
import dev.roadtest.engine.run.SuiteRun;
import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.engine.suite.RunRequest;
import dev.roadtest.engine.suite.RunSettings;
import dev.roadtest.engine.suite.Suite;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.SourcePosition;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** One step of a Spark job, in a JVM without Spark. */
@Command(
        name = "spark-submit roadtest-cluster.jar",
        description = "Runs cases on a Spark cluster.",
        mixinStandardHelpOptions = true)
public final class Worker implements Callable<Integer> {
    /** The settings that apply to the merged run, and that a shard must not act on. */
    private static final List<String> AFTERWARDS =
            List.of("baseline", "safety-case", "claims", "history", "history.revision");

    @Mixin
    private CaseSelectionOptions selection = new CaseSelectionOptions();

    @Option(names = "--tasks", paramLabel = "N", description = "How many shards; four for each core by default.")
    private int tasks;

    @Option(names = "--ship", paramLabel = "PATH", description = "A file or folder that the planner needs.")
    private List<Path> shipped = new ArrayList<>();

    @Option(names = "--step", hidden = true)
    private WorkerStep step = WorkerStep.PLAN;

    /** The working folder; for a shard, also its number and its cores. */
    @Option(names = "--fact", hidden = true)
    private List<String> facts = new ArrayList<>();

    private Worker() {}

    public static void main(String[] arguments) {
        // An executor that is killed cannot end its worker.
        ProcessHandle.current().parent().ifPresent(parent -> {
            var unused = parent.onExit().thenRun(() -> System.exit(3));
        });
        System.exit(Main.commandLine(new Worker()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        Path work = Path.of(facts.get(0));
        return switch (step) {
            case PLAN -> plan(work);
            case SHARD -> shard(work);
            case MERGE -> merge(work);
        };
    }

    private int plan(Path work) throws IOException {
        Suite suite = suite();
        if (suite.settings().given().containsKey("shard")
                || suite.settings().given().containsKey("resume")) {
            throw new InputException(
                    "Spark deals out and retries the shards itself, so it takes no --shard or --resume");
        }
        Set<Path> files = new TreeSet<>(suite.files());
        for (Path path :
                Stream.concat(shipped.stream(), selection.plugins().stream()).toList()) {
            if (!Files.exists(path)) {
                throw new InputException(SourcePosition.of(path), "no such file or folder");
            }
            files.add(path.toAbsolutePath().normalize());
        }
        try (OutputStream out = Files.newOutputStream(work.resolve(ShardTask.INPUTS))) {
            ZipArchives.pack(files, file -> ZipArchives.inside(Path.of(""), file), out);
        }
        Files.writeString(
                work.resolve("plan.properties"), "cases=" + suite.cases().size() + "\ntasks=" + tasks + "\n");
        return 0;
    }

    private int shard(Path work) {
        Path mirror = work.resolve("mirror");
        RunRequest request = selection
                .request(path -> path.isAbsolute() ? ZipArchives.inside(mirror, path.normalize()) : path)
                .with("shard", facts.get(1))
                .with("jobs", facts.get(2));
        Suite suite = new Suite(Plugins.load(), request);
        for (String key : AFTERWARDS) {
            if (suite.settings().given().containsKey(key)) {
                request = request.with(key, key.equals("safety-case") ? "false" : "");
                suite = new Suite(Plugins.load(), request);
            }
        }
        try (SuiteRun run = new SuiteRun(suite, suite.cases(), work.resolve("out"))) {
            suite.cases().forEach(run::take);
            run.finish();
        }
        return 0;
    }

    private int merge(Path work) throws IOException {
        Settings settings = suite().settings();
        String out = settings.get(RunSettings.OUT);
        List<String> arguments = new ArrayList<>(List.of("merge", "--out", out.isEmpty() ? "roadtest-results" : out));
        AFTERWARDS.stream()
                .filter(settings.given()::containsKey)
                .forEach(key ->
                        arguments.add("--set=" + key + "=" + settings.given().get(key)));
        arguments.addAll(Files.readAllLines(work.resolve("shards.txt")));
        return Main.commandLine(new Main()).execute(arguments.toArray(String[]::new));
    }

    private Suite suite() {
        RunRequest request = selection.request(UnaryOperator.identity());
        return new Suite(Plugins.load(), request);
    }
}
