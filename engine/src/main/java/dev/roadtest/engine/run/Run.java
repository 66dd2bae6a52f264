package dev.roadtest.engine.run;

import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.RunInfo;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.Simulator;
import dev.roadtest.spi.SimulatorProvider;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs chosen cases of a suite, never more at once than {@code jobs}, and tells the reporters. */
public final class Run implements AutoCloseable {
    private final Suite suite;
    private final List<Reporter> reporters = new ArrayList<>();
    private final Simulator simulator;
    private final ExecutorService workers;
    private final Map<String, Future<CaseResult>> pending = new ConcurrentHashMap<>();

    /** Starts the cases, in their order. */
    public Run(Suite suite, List<Case> cases, Path out) {
        this.suite = suite;
        Settings settings = suite.settings();
        boolean narrowed = suite.narrowed() || cases.size() < suite.cases().size();
        RunInfo info =
                new RunInfo(Plugins.version(), out, settings.get(RunSettings.SEED), settings, cases.size(), narrowed);
        cases.forEach(found -> suite.plugins().planner(found.settings()));
        SimulatorProvider provider = suite.plugins().simulator(settings);
        suite.plugins().reporters().forEach(reporter -> reporters.add(reporter.open(info)));
        simulator = provider.open(settings);
        int jobs = settings.get(RunSettings.JOBS);
        workers = Executors.newFixedThreadPool(Math.min(
                simulator.capacity(), jobs > 0 ? jobs : Runtime.getRuntime().availableProcessors()));
        cases.forEach(found -> pending.put(found.info().id(), workers.submit(() -> execute(found))));
    }

    /** Waits for a case's result, which can be taken once. */
    public CaseResult take(Case found) {
        try {
            return Objects.requireNonNull(pending.remove(found.info().id())).get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BrokenException("the run was interrupted", e);
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new BrokenException("cannot store the result: " + cause.getMessage(), cause);
        }
    }

    /** Completes the stored results, if every case's result was taken. */
    @Override
    public void close() {
        workers.shutdownNow();
        try (simulator) {
            if (pending.isEmpty()) {
                reporters.forEach(Reporter::runFinished);
            }
        }
    }

    private CaseResult execute(Case found) {
        List<String> retries = new ArrayList<>();
        CaseResult result = new Attempt(found, suite, simulator, reporters, retries).result();
        while (result.fault() == CaseResult.Fault.SIMULATOR && retries.size() < simulator.retries()) {
            retries.add("retry " + (retries.size() + 1) + " on a fresh world, after: " + result.message());
            result = new Attempt(found, suite, simulator, reporters, retries).result();
        }
        for (Reporter reporter : reporters) {
            reporter.caseFinished(result);
        }
        return result;
    }
}
