package dev.roadtest.benchmarks.risk;

import dev.roadtest.cli.Main;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.support.AtomicFiles;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the hard cases for each of {@link RiskSweep#ALL} and two search budgets, and writes a plot and tables. */
@Command(name = "risk", mixinStandardHelpOptions = true)
public final class RiskBenchmark implements Callable<Integer> {
    /** The sweep's run with uapbev's defaults, so that it is not made twice. */
    private static final String DEFAULT_BUDGET = "mmd-0.1";

    private static final String SMALLEST_BUDGET = "smallest-budget";

    @Option(names = "--sample", paramLabel = "N", description = "Cases from each distribution file; all by default.")
    private int sample;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the cases. Tune on other seeds than you report.")
    private int seed;

    @Option(
            names = "--resume",
            description = "Keeps the cases that have been run with this seed and sample, even by another build.")
    private boolean resume;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes a setting in every run.")
    private List<String> settings = List.of();

    @Option(names = "--jobs", paramLabel = "N", description = "Cases at once; one for each core by default.")
    private int jobs;

    @Option(names = "--home", required = true, hidden = true)
    private Path home = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "By default benchmarks/target/risk.")
    private @Nullable Path out;

    private final List<RiskSweep> sweeps;

    RiskBenchmark(List<RiskSweep> sweeps) {
        this.sweeps = sweeps;
    }

    public static void main(String[] arguments) {
        System.exit(Main.commandLine(new RiskBenchmark(RiskSweep.ALL)).execute(arguments));
    }

    @Override
    public Integer call() {
        Path folder = Objects.requireNonNullElse(out, home.resolve("benchmarks/target/risk"))
                .resolve("seed-" + seed + (sample == 0 ? "" : "-sample-" + sample));
        Map<String, List<String>> variants = new LinkedHashMap<>();
        sweeps.forEach(sweep ->
                sweep.values().forEach(value -> variants.put(name(sweep, value), sweep.settings(value))));
        variants.putIfAbsent(DEFAULT_BUDGET, List.of());
        variants.put(SMALLEST_BUDGET, RiskSweep.SMALLEST_BUDGET);
        Map<String, List<CaseResult>> results = new LinkedHashMap<>();
        variants.forEach((name, own) -> results.put(name, run(own, folder.resolve(name))));

        Map<String, RunOutcomes> outcomes = RunOutcomes.paired(results);
        Function<String, RunOutcomes> named = name -> Objects.requireNonNull(outcomes.get(name));
        List<RiskCurve> curves = sweeps.stream()
                .map(sweep -> new RiskCurve(
                        sweep,
                        sweep.values().stream()
                                .map(value -> named.apply(name(sweep, value)))
                                .toList()))
                .toList();
        String tables = RiskTables.ofModels(curves) + "\n"
                + RiskTables.ofBudgets(
                        named.apply(DEFAULT_BUDGET), named.apply(SMALLEST_BUDGET), RiskSweep.SMALLEST_BUDGET);
        AtomicFiles.write(folder.resolve("risk.md"), tables);
        AtomicFiles.write(folder.resolve("risk.svg"), RiskPlot.svg(curves));
        System.out.println(tables + "\nrisk.md and risk.svg are in " + folder);
        return 0;
    }

    private static String name(RiskSweep sweep, String value) {
        return sweep.name() + "-" + value;
    }

    /** Only drawn cases have an @ in their ids. A variant's own settings win over the user's. */
    private List<CaseResult> run(List<String> own, Path folder) {
        long start = System.nanoTime();
        List<String> arguments =
                new ArrayList<>(List.of("run", home.resolve("scenarios/hard").toString(), "--out", folder.toString()));
        Map<String, String> byKey = new LinkedHashMap<>();
        Stream.of(
                        List.of("cases=*@*", "seed=" + seed, "sample=" + sample, "jobs=" + jobs, "resume=" + resume),
                        List.of("reports.traces=none", "reports.pictures=0", "reports.allure=none"),
                        settings,
                        own)
                .flatMap(List::stream)
                .forEach(setting -> byKey.put(setting.split("=", 2)[0], setting));
        byKey.values().forEach(setting -> arguments.add("--set=" + setting));
        StringWriter output = new StringWriter();
        int code = Main.commandLine(new Main())
                .setOut(new PrintWriter(output))
                .setErr(new PrintWriter(output))
                .execute(arguments.toArray(String[]::new));
        // Failed cases are results.
        if (code > 1) {
            throw new BrokenException("the run " + folder + " ended with exit code " + code + ":\n"
                    + output.toString()
                            .lines()
                            .filter(line -> !line.matches("(passed|failed|skipped|verdict) .*"))
                            .limit(20)
                            .collect(Collectors.joining("\n")));
        }
        RunSummary summary = RunSummary.read(folder);
        summary.requireComplete("compared");
        List<CaseResult> cases =
                summary.cases().stream().map(StoredCase::result).toList();
        System.err.printf(
                Locale.ROOT,
                "%s: %d of %d cases collide; %.0f s%n",
                folder.getFileName(),
                cases.stream().filter(result -> !result.collisions().isEmpty()).count(),
                cases.size(),
                (System.nanoTime() - start) / 1e9);
        return cases;
    }
}
