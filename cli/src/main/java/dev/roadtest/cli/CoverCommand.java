package dev.roadtest.cli;

import dev.roadtest.engine.run.SuiteRun;
import dev.roadtest.engine.search.DistributionWriter;
import dev.roadtest.engine.suite.ConcreteCase;
import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.engine.suite.RunRequest;
import dev.roadtest.engine.suite.RunSettings;
import dev.roadtest.engine.suite.ScenarioCases;
import dev.roadtest.engine.suite.Suite;
import dev.roadtest.engine.xosc.ParameterVariations;
import dev.roadtest.reports.domain.DomainPart;
import dev.roadtest.reports.safety.DomainHoles;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "cover",
        description = {
            "Draws cases from a distribution file, and writes those that fill a run's holes in the operating domain.",
            "Writes to roadtest-cover by default. Exits with 1 if holes are left."
        })
final class CoverCommand extends Subcommand {
    private static final int MOST_RUNS = 10_000;
    private static final int HOLES_NAMED = 10;

    /** Candidates are stored for their traces alone, whatever the suite's own settings ask of a run. */
    private static final Map<String, String> CANDIDATE_SETTINGS = Map.of(
            "reports.traces",
            "all",
            "reports.pictures",
            "0",
            "reports.allure",
            "none",
            "repeats",
            "1",
            "shard",
            "1/1",
            "cases",
            "*",
            "baseline",
            "",
            "history",
            "",
            "safety-case",
            "false");

    @Mixin
    private CaseSelectionOptions selection = new CaseSelectionOptions();

    @Option(names = "--results", required = true, paramLabel = "DIR", description = "The run that has the holes.")
    private Path results = Path.of("");

    @Option(
            names = "--claims",
            paramLabel = "FILE",
            description = "States the domain; by default what that run stored.")
    private @Nullable Path claims;

    @Option(
            names = "--tag",
            paramLabel = "TAG",
            description = "Counts only that run's cases with this tag, as a claim does.")
    private List<String> tags = new ArrayList<>();

    @Option(names = "--write", required = true, paramLabel = "FILE", description = "The distribution file to write.")
    private Path file = Path.of("");

    @Option(names = "--budget", paramLabel = "N", description = "How many cases it may run; 100 by default.")
    private int budget = 100;

    @Override
    public Integer call() {
        if (budget < 1 || budget > MOST_RUNS) {
            throw new InputException("--budget must be from 1 to " + MOST_RUNS);
        }
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(
                    SourcePosition.of(file),
                    "this exists already, and its cases may be what covers other parts; name a new file");
        }
        Suite suite = candidates();
        Path scenario = scenario(suite);
        String named = suite.settings().get(RunSettings.OUT);
        Path folder = Path.of(named.isEmpty() ? "roadtest-cover" : named);
        RunSummary run = RunSummary.read(results);
        if (isSame(folder, results)) {
            throw new InputException(SourcePosition.of(folder), "the drawn cases need a result folder of their own");
        }
        DomainHoles holes = new DomainHoles(run, Optional.ofNullable(claims), tags);
        int before = holes.open().size();
        if (before == 0) {
            out().println("The run has no hole, so nothing was written.");
            return 0;
        }
        RunTotals totals = drive(suite, folder);
        out().println("Drawn cases: " + totals.describe() + "; results are in " + folder);
        List<DomainHoles.FillingCase> chosen = holes.fillFrom(RunSummary.read(folder));
        if (!chosen.isEmpty()) {
            DistributionWriter.write(
                    file,
                    scenario,
                    "Cases that fill holes in the operating domain.",
                    chosen.stream().map(one -> one.result().info().parameters()).toList());
        }
        report(chosen, before, holes.open());
        return Math.max(
                holes.open().isEmpty() ? 0 : Main.FAILED, totals.exitCode() > Main.FAILED ? totals.exitCode() : 0);
    }

    private Suite candidates() {
        RunRequest request = selection.request().with("sample", Integer.toString(budget));
        for (Map.Entry<String, String> setting : CANDIDATE_SETTINGS.entrySet()) {
            request = request.with(setting.getKey(), setting.getValue());
        }
        return new Suite(Plugins.load(), request);
    }

    private static Path scenario(Suite suite) {
        ScenarioCases first = suite.scenarios().get(0);
        if (!first.problems().isEmpty()) {
            throw new InputException(first.problems());
        }
        return first.variations()
                .filter(space -> suite.scenarios().size() == 1)
                .map(ParameterVariations::scenarioFile)
                .orElseThrow(() -> new InputException("cover takes one distribution file, which says what may vary"));
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException absent) {
            return false;
        }
    }

    private static RunTotals drive(Suite suite, Path folder) {
        RunTotals totals = new RunTotals();
        List<ConcreteCase> cases = suite.cases();
        try (SuiteRun run = new SuiteRun(suite, cases, folder)) {
            cases.forEach(one -> totals.add(run.take(one), false));
            run.finish();
        }
        return totals;
    }

    private void report(List<DomainHoles.FillingCase> chosen, int before, List<DomainPart> left) {
        chosen.forEach(one -> out().println(TextFormats.words(one.result().verdict()) + "  "
                + one.result().info().parameters() + " fills "
                + one.filled().get(0).words()
                + (one.filled().size() > 1 ? ", and " + (one.filled().size() - 1) + " more" : "")));
        out().println(
                        chosen.isEmpty()
                                ? "No drawn case fills a hole, so nothing was written."
                                : "Wrote " + TextFormats.count(chosen.size(), "case") + " to " + file + ", filling "
                                        + (before - left.size()) + " of " + TextFormats.count(before, "hole") + ".");
        if (!left.isEmpty()) {
            out().println("Wider ranges, a larger --budget or another scenario must fill "
                    + TextFormats.count(left.size(), "hole") + ":");
            left.stream().limit(HOLES_NAMED).forEach(hole -> out().println("    " + hole.words()));
        }
        if (left.size() > HOLES_NAMED) {
            out().println("    and " + (left.size() - HOLES_NAMED) + " more");
        }
    }
}
