package dev.roadtest.engine.run;

import dev.roadtest.engine.suite.ConcreteCase;
import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.engine.suite.RunSettings;
import dev.roadtest.engine.suite.Suite;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.ReporterProvider;
import dev.roadtest.spi.RunInfo;
import dev.roadtest.spi.Settings;
import dev.roadtest.support.VerdictCounts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs chosen cases of a suite, never more at once than {@code jobs}, and tells the reporters. */
public final class SuiteRun implements AutoCloseable {
    /** How many cases each job may run ahead of the one whose result is awaited. It bounds the memory. */
    private static final int LOOK_AHEAD = 64;

    private final List<Reporter> reporters = new ArrayList<>();
    private final VerdictCounts verdicts = new VerdictCounts();
    private final boolean oneOfSeveralShards;
    private final CaseRunner runner;
    private final ExecutorService workers;

    /** Tells the reporters of a job's last case while its next one is played. */
    private final ExecutorService reporting;

    /** One permit for each job, so that a slow disk holds the jobs up and results do not pile up in memory. */
    private final Semaphore reportable;

    private final Iterator<ConcreteCase> waiting;
    private final Map<String, Future<PlayedCase>> pending = new HashMap<>();
    private final int window;
    private volatile @Nullable BrokenException diskFault;
    private boolean finished;

    /** Its result comes once the reporters have it. */
    private record PlayedCase(Future<CaseResult> stored) {}

    /** Starts the cases, in their order. */
    public SuiteRun(Suite suite, List<ConcreteCase> cases, Path out) {
        Settings settings = suite.settings();
        boolean narrowed = suite.narrowed() || cases.size() < suite.cases().size();
        oneOfSeveralShards = suite.cases().size() < suite.manifest().ids().count();
        RunInfo info = new RunInfo(
                Plugins.version(),
                out,
                settings.get(RunSettings.SEED),
                settings,
                cases.size(),
                narrowed,
                Optional.of(suite.manifest()));
        suite.scenarios()
                .forEach(scenarioCases ->
                        suite.plugins().planner(scenarioCases.get(0).settings()));
        suite.plugins().simulator(settings);
        try {
            for (ReporterProvider provider : suite.plugins().reporters()) {
                reporters.add(provider.open(info));
            }
            runner = new CaseRunner(suite);
        } catch (RuntimeException e) {
            reporters.forEach(Reporter::runAbandoned);
            throw e;
        }
        workers = Executors.newFixedThreadPool(runner.jobs());
        reporting = Executors.newFixedThreadPool(runner.jobs());
        reportable = new Semaphore(runner.jobs());
        window = LOOK_AHEAD * runner.jobs();
        waiting = cases.iterator();
    }

    /** Waits for a case's result, which can be taken once. Only one thread may take results. */
    public CaseResult take(ConcreteCase found) {
        String id = found.info().id();
        while (waiting.hasNext() && (pending.size() < window || !pending.containsKey(id))) {
            ConcreteCase next = waiting.next();
            pending.put(next.info().id(), workers.submit(() -> execute(next)));
        }
        try {
            CaseResult result =
                    Objects.requireNonNull(pending.remove(id)).get().stored().get();
            verdicts.add(result.verdict());
            return result;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BrokenException("the run was interrupted", e);
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            BrokenException fault = new BrokenException("cannot store the result: " + cause.getMessage(), cause);
            diskFault = fault;
            throw fault;
        }
    }

    /** Why a failure does not count by itself, if the baseline lists it as known. */
    public Optional<String> knownFailure(CaseResult result) {
        return reporters.stream()
                .flatMap(reporter -> reporter.knownFailure(result).stream())
                .findFirst();
    }

    /** Completes the stored results once every case's was taken, and returns the checks on the whole run. */
    public List<Check> finish() {
        if (waiting.hasNext() || !pending.isEmpty() || diskFault != null) {
            throw new BrokenException("the run is incomplete, as not every case has a stored result");
        }
        List<Check> checks = new ArrayList<>();
        reporters.forEach(reporter -> checks.addAll(reporter.runFinished()));
        if (!oneOfSeveralShards) {
            verdicts.nothingJudged().ifPresent(checks::add);
        }
        finished = true;
        return checks;
    }

    /** What an unfinished run has stored stays, marked incomplete. */
    @Override
    public void close() {
        workers.shutdownNow();
        try (runner) {
            workers.awaitTermination(10, TimeUnit.SECONDS);
            reporting.shutdown();
            reporting.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            reporting.shutdownNow();
            if (!finished) {
                reporters.forEach(Reporter::runAbandoned);
            }
        }
    }

    private PlayedCase execute(ConcreteCase found) throws InterruptedException {
        if (diskFault != null) {
            throw diskFault;
        }
        for (Reporter reporter : reporters) {
            Optional<CaseResult> earlier = reporter.earlier(found.info().id());
            if (earlier.isPresent()) {
                return new PlayedCase(CompletableFuture.completedFuture(earlier.get()));
            }
        }
        CaseResult result = runner.run(
                found,
                start -> reporters.stream()
                        .map(reporter -> reporter.caseStarted(start))
                        .toList());
        // This throws for a case that the end of the run cut short. It has no result, so a resumed run plays it again.
        reportable.acquire();
        return new PlayedCase(reporting.submit(() -> {
            try {
                reporters.forEach(reporter -> reporter.caseFinished(result));
                return result;
            } finally {
                reportable.release();
            }
        }));
    }
}
