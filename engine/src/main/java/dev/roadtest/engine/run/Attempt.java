package dev.roadtest.engine.run;

import dev.roadtest.api.Actor;
import dev.roadtest.api.Setting;
import dev.roadtest.engine.criteria.Criteria;
import dev.roadtest.engine.storyboard.Participant;
import dev.roadtest.engine.storyboard.Playback;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.CaseStart;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.Simulation;
import dev.roadtest.spi.Simulator;
import dev.roadtest.spi.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;

/** One try at a case, on a thread of its own so that a planner that hangs costs only that case. */
final class Attempt {
    private final Case found;
    private final Suite suite;
    private final Simulator simulator;
    private final List<Reporter> reporters;
    private final List<String> warnings;
    private final List<Reporter.TickListener> listeners = new ArrayList<>();
    private final long start = System.nanoTime();
    private boolean over;

    /** A reporter broke. */
    private static final class DiskFault extends RuntimeException {
        private static final long serialVersionUID = 1;

        DiskFault(BrokenException cause) {
            super(cause.getMessage(), cause);
        }
    }

    Attempt(Case found, Suite suite, Simulator simulator, List<Reporter> reporters, List<String> warnings) {
        this.found = found;
        this.suite = suite;
        this.simulator = simulator;
        this.reporters = reporters;
        this.warnings = List.copyOf(warnings);
    }

    /** Gives a result whatever happens. */
    CaseResult result() {
        FutureTask<CaseResult> task = new FutureTask<>(this::play);
        Thread thread = new Thread(task, "roadtest " + found.info().id());
        thread.setDaemon(true);
        thread.start();
        double limit = found.settings().get(RunSettings.WALL_LIMIT);
        CaseResult result;
        try {
            result = task.get(Math.round(limit * 1000), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            result = error(CaseResult.Fault.TIMEOUT, "no result after limits.wall, " + limit + " s");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            result = error(CaseResult.Fault.INTERNAL, "the run was interrupted");
        } catch (ExecutionException e) {
            result = error(Objects.requireNonNullElse(e.getCause(), e));
        }
        try {
            finish();
        } catch (BrokenException e) {
            result = error(new DiskFault(e));
        }
        task.cancel(true);
        return result;
    }

    private CaseResult play() {
        Settings settings = found.settings();
        Preparation prepared = new Preparation(found, suite.inputs(), simulator::town);
        Inputs.Loaded loaded = prepared.loaded();
        Playback playback = prepared.playback();
        double step = settings.get(RunSettings.STEP);
        double period = step * Math.max(1, Math.round(settings.get(RunSettings.PERIOD) / step));
        Actor ego = prepared.ego().actor();
        try (Cockpit cockpit = new Cockpit(found, prepared, period)) {
            suite.plugins().planner(settings).ifPresent(cockpit::seat);
            List<Actor> actors =
                    playback.participants().stream().map(Participant::actor).toList();
            CaseStart begun = new CaseStart(found.info(), ego, actors, loaded.roads(), step, cockpit.channels());
            report(() -> reporters.forEach(reporter -> listeners.add(reporter.caseStarted(begun))));
            try (Simulation simulation = simulator.start(new Simulator.Setup(
                    settings,
                    found.info().seed(),
                    loaded.roads(),
                    loaded.scenario().town(),
                    step,
                    ego,
                    prepared.limits(),
                    playback.scene(),
                    cockpit.cameras()))) {
                Loop loop = new Loop(settings, prepared, cockpit, simulation);
                List<Check> checks = loop.run(tick -> report(() -> listeners.forEach(listener -> listener.tick(tick))));
                return judged(prepared, cockpit, simulation, loop, checks);
            }
        }
    }

    private CaseResult judged(
            Preparation prepared, Cockpit cockpit, Simulation simulation, Loop loop, List<Check> checks) {
        Set<String> all = new LinkedHashSet<>(warnings);
        prepared.loaded().warnings().forEach(warning -> all.add(warning.toString()));
        all.addAll(cockpit.warnings());
        all.addAll(simulation.warnings());
        SortedMap<String, String> notes = new TreeMap<>(cockpit.notes());
        notes.putAll(simulation.notes());
        String failures = checks.stream()
                .filter(check -> !check.passed())
                .map(check -> check.name() + ": " + check.message())
                .collect(Collectors.joining("\n"));
        return new CaseResult(
                found.info(),
                failures.isEmpty() ? Verdict.PASSED : Verdict.FAILED,
                null,
                failures,
                loop.ending(),
                checks,
                loop.measurements().metrics(),
                loop.measurements().collisions(),
                prepared.playback().unfiredEvents(),
                List.copyOf(all),
                notes,
                decisiveSettings(),
                suite.inputs().digests(prepared.loaded().scenario()),
                (System.nanoTime() - start) / 1e9);
    }

    private SortedMap<String, String> decisiveSettings() {
        List<Setting<?>> decisive = new ArrayList<>(RunSettings.DECISIVE);
        decisive.addAll(Criteria.SETTINGS);
        suite.plugins().planner(found.settings()).ifPresent(planner -> decisive.addAll(planner.settings()));
        SortedMap<String, String> values = new TreeMap<>();
        decisive.forEach(setting ->
                values.put(setting.key(), found.settings().given().getOrDefault(setting.key(), setting.defaultText())));
        return values;
    }

    private CaseResult error(Throwable cause) {
        String message = String.valueOf(cause.getMessage());
        if (cause instanceof InputException) {
            return error(CaseResult.Fault.INPUT, message);
        } else if (cause instanceof Cockpit.Fault) {
            return error(CaseResult.Fault.PLANNER, message);
        } else if (cause instanceof DiskFault) {
            return error(CaseResult.Fault.DISK, message);
        } else if (cause instanceof BrokenException) {
            return error(CaseResult.Fault.SIMULATOR, message);
        }
        StackTraceElement[] stack = cause.getStackTrace();
        return error(
                CaseResult.Fault.INTERNAL,
                "a defect in Roadtest: " + cause + (stack.length > 0 ? " at " + stack[0] : ""));
    }

    private CaseResult error(CaseResult.Fault fault, String message) {
        return new CaseResult(
                found.info(),
                Verdict.ERROR,
                fault,
                message,
                "an error",
                List.of(),
                Map.of(),
                List.of(),
                Map.of(),
                warnings,
                new TreeMap<>(),
                found.settings().given(),
                new TreeMap<>(),
                (System.nanoTime() - start) / 1e9);
    }

    /** Stops a thread that outlived its limit from reporting, and so from going on. */
    private synchronized void report(Runnable call) {
        if (over) {
            throw new CancellationException();
        }
        try {
            call.run();
        } catch (BrokenException e) {
            throw new DiskFault(e);
        }
    }

    private synchronized void finish() {
        over = true;
        listeners.forEach(Reporter.TickListener::close);
    }
}
