package dev.roadtest.benchmarks.performance;

import dev.roadtest.engine.search.DistributionWriter;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows that time whole commands, through their launchers.
 *
 * @param home this checkout
 * @param release a checkout of release 80a3c52
 * @param alks the folder of BMW's ALKS variation files
 * @param work a folder to write to
 */
record CommandRows(Path home, Path esmini, Path release, Path alks, Path work) {
    private static final String CUT_IN = "alks_scenario_4_4_1_cut_in_no_collision";
    private static final int SWEEP = 5000;

    /** esmini would take more than half an hour for all. */
    private static final int ESMINI_CASES = 25;

    /** The exit code of a run in which cases fail, which takes as long. */
    private static final int FAILED = 1;

    private static final List<String> NO_REPORTS =
            List.of("--set=reports.traces=none", "--set=reports.allure=none", "--set=reports.pictures=0");

    PerformanceRow coldPlay() throws IOException, InterruptedException {
        List<TimedCommand> medians = inTurns(
                11,
                List.of(built(home), "play", cutIn(), "--csv", "roadtest.csv"),
                esmini("--osc", cutIn(), "--csv_logger", "esmini.csv"));
        return against("`play` of one ALKS file, cold", "esmini", medians, 1);
    }

    PerformanceRow coldRun() throws IOException, InterruptedException {
        List<TimedCommand> medians = inTurns(
                5,
                List.of(built(home), "run", cutIn(), "--out", "one"),
                List.of(built(release), "run", cutIn(), "--out", "one-of-the-release"));
        return against("`run` of one case with its reports, cold", "80a3c52", medians, 2.5);
    }

    PerformanceRow sweep() throws IOException, InterruptedException {
        Path out = empty("sweep");
        TimedCommand ours = TimedCommand.run(
                work,
                FAILED,
                List.of(
                        built(home),
                        "run",
                        alks.resolve(CUT_IN + "_variation.xosc"),
                        "--sample",
                        SWEEP,
                        "--planner",
                        "none",
                        "--jobs",
                        1,
                        "--out",
                        out));
        // A skipped cut-in never starts, so its stop trigger would never end it in esmini.
        List<Map<String, String>> ending = results(out).stream()
                .filter(result -> result.verdict() != Verdict.SKIPPED)
                .map(result -> result.info().parameters())
                .toList();
        empty("sweep");
        Path some = work.resolve("some-cut-ins.xosc");
        DistributionWriter.write(
                some,
                cutIn(),
                "Evenly spread over the sweep",
                IntStream.range(0, ESMINI_CASES)
                        .mapToObj(i -> ending.get(i * ending.size() / ESMINI_CASES))
                        .toList());
        double theirRate = ESMINI_CASES
                / TimedCommand.run(work, 0, esmini("--param_dist", some)).seconds();
        double ourRate = SWEEP / ours.seconds();
        return new PerformanceRow(
                "5,000 ALKS cut-ins, no planner, one job, default reports",
                String.format(Locale.ROOT, "%s: %.0f cases a second; esmini %.2f", ours.times(), ourRate, theirRate),
                ourRate / theirRate,
                150,
                "times esmini's speed",
                ours.mebibytes());
    }

    PerformanceRow plannerLoop() throws IOException, InterruptedException {
        return loop(
                "`uapbev` on the ALKS concrete files, one core, no reports",
                List.of(
                        "taskset",
                        "-c",
                        firstCore(),
                        built(home),
                        "run",
                        alks.resolve("concrete_scenarios"),
                        "--planner",
                        "uapbev"),
                100);
    }

    PerformanceRow cameraLoop() throws IOException, InterruptedException {
        Path suites = home.resolve("scenarios/suites");
        return loop(
                "The camera loop, one job",
                List.of(
                        built(home),
                        "run",
                        suites.resolve("cut-in/close-cut-in.xosc"),
                        suites.resolve("cut-in/cut-in-on-curve.xosc"),
                        suites.resolve("overtake/parked-car.xosc"),
                        "--set=uapbev.perception=camera"),
                4);
    }

    /** Simulated time over the cases' wall time, which holds their loading and the warm-up. */
    private PerformanceRow loop(String name, List<?> command, double target) throws IOException, InterruptedException {
        Path out = empty("loop");
        TimedCommand run = TimedCommand.run(
                work,
                FAILED,
                Stream.of(command, NO_REPORTS, List.of("--jobs", 1, "--out", out))
                        .flatMap(List::stream)
                        .toList());
        List<CaseResult> results = results(out);
        double simulated = results.stream()
                .mapToDouble(result -> result.metrics().getOrDefault(Metric.DURATION, 0.0))
                .sum();
        double wall = results.stream().mapToDouble(CaseResult::wallTime).sum();
        long passed = results.stream()
                .filter(result -> result.verdict() == Verdict.PASSED)
                .count();
        return new PerformanceRow(
                name,
                String.format(
                        Locale.ROOT,
                        "%.0f s simulated in %.1f s; %d of %d pass",
                        simulated,
                        wall,
                        passed,
                        results.size()),
                simulated / wall,
                target,
                "times real time",
                run.mebibytes());
    }

    private static PerformanceRow against(String name, String other, List<TimedCommand> both, double target) {
        TimedCommand ours = both.get(0);
        TimedCommand theirs = both.get(1);
        return new PerformanceRow(
                name,
                ours.times() + "; " + other + " " + theirs.times(),
                theirs.seconds() / ours.seconds(),
                target,
                "times " + other + "'s speed",
                ours.mebibytes());
    }

    /** Each command's median run. They take turns, so that other work on the machine slows both alike. */
    private List<TimedCommand> inTurns(int rounds, List<?> ours, List<?> theirs)
            throws IOException, InterruptedException {
        List<TimedCommand> first = new ArrayList<>();
        List<TimedCommand> second = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            first.add(TimedCommand.run(work, 0, ours));
            second.add(TimedCommand.run(work, 0, theirs));
        }
        return List.of(TimedCommand.median(first), TimedCommand.median(second));
    }

    /** A checkout's launcher, once it has built what it needs. */
    private Path built(Path checkout) throws IOException, InterruptedException {
        Path launcher = checkout.resolve("roadtest");
        TimedCommand.run(work, 0, List.of(launcher, "--version"));
        return launcher;
    }

    private List<?> esmini(Object... arguments) {
        return Stream.concat(
                        Stream.of(
                                esmini,
                                "--headless",
                                "--fixed_timestep",
                                0.05,
                                "--disable_controllers",
                                "--disable_log",
                                "--disable_stdout"),
                        Stream.of(arguments))
                .toList();
    }

    private Path cutIn() {
        return alks.resolve("concrete_scenarios").resolve(CUT_IN + "_template.xosc");
    }

    /** A result folder in which a run has nothing to delete first. */
    private Path empty(String name) {
        try (ResultFolder folder = ResultFolder.open(work.resolve(name))) {
            folder.clear();
            return folder.root();
        }
    }

    private static List<CaseResult> results(Path folder) {
        return RunSummary.read(folder).cases().stream().map(StoredCase::result).toList();
    }

    /** Of those that this program may use. */
    private static String firstCore() throws IOException {
        return Files.readString(Path.of("/proc/self/status"))
                .replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\d+).*", "$1");
    }
}
