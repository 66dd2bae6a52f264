package dev.roadtest.engine.run;

import dev.roadtest.api.PlannerProvider;
import dev.roadtest.engine.criteria.Criteria;
import dev.roadtest.engine.loop.ClosedLoopDrive;
import dev.roadtest.engine.loop.CollisionContext;
import dev.roadtest.engine.planner.PlannerHost;
import dev.roadtest.engine.reference.CarefulDriver;
import dev.roadtest.engine.reference.YieldingDriver;
import dev.roadtest.engine.rules.UserCriteria;
import dev.roadtest.engine.sensors.SensorSpec;
import dev.roadtest.engine.suite.ConcreteCase;
import dev.roadtest.engine.suite.PreparedCase;
import dev.roadtest.engine.suite.RunSettings;
import dev.roadtest.engine.suite.Suite;
import dev.roadtest.engine.vehicle.VehicleSettings;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.CaseStart;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Collision;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.Simulator;
import dev.roadtest.spi.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One try at a case, on a thread of its own so that a planner that hangs costs only that case. */
final class CaseAttempt {
    private final ConcreteCase found;
    private final Suite suite;
    private final Simulator simulator;
    private final Function<CaseStart, List<Reporter.TickListener>> reporters;
    private final List<String> warnings;
    private final List<Reporter.TickListener> listeners = new ArrayList<>();
    private final long start = System.nanoTime();
    private boolean over;

    /** A reporter broke. */
    private static final class ReporterException extends RuntimeException {
        private static final long serialVersionUID = 1;

        ReporterException(BrokenException cause) {
            super(cause.getMessage(), cause);
        }
    }

    CaseAttempt(
            ConcreteCase found,
            Suite suite,
            Simulator simulator,
            Function<CaseStart, List<Reporter.TickListener>> reporters,
            List<String> warnings) {
        this.found = found;
        this.suite = suite;
        this.simulator = simulator;
        this.reporters = reporters;
        this.warnings = List.copyOf(warnings);
    }

    /** Gives a result whatever happens. */
    CaseResult result(ExecutorService threads) {
        Future<CaseResult> task = threads.submit(this::play);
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
            result = error(new ReporterException(e));
        }
        task.cancel(true);
        return result;
    }

    private CaseResult play() {
        Settings settings = found.settings();
        Optional<PlannerProvider> planner = suite.plugins().planner(settings);
        List<UserCriteria> own = new ArrayList<>(1);
        ClosedLoopDrive drive = ClosedLoopDrive.play(
                found,
                suite,
                simulator,
                planner,
                settings.get(RunSettings.PERIOD),
                settings.get(VehicleSettings.PLANNER_DELAY),
                SensorSpec.of(settings),
                begun -> {
                    own.add(new UserCriteria(settings, suite.plugins().criteria(), begun, planner.isPresent()));
                    report(() -> listeners.addAll(reporters.apply(begun)));
                    return tick -> {
                        report(() -> listeners.forEach(listener -> listener.tick(tick)));
                        own.get(0).observe(tick);
                    };
                });
        label(drive);
        PreparedCase prepared = drive.prepared();
        List<Check> checks = new ArrayList<>(prepared.criteria()
                .judge(drive.measurements(), prepared.playback().unfiredEvents()));
        checks.addAll(drive.outcome().checks());
        checks.addAll(own.get(0).judge());
        drive.warnings().addAll(own.get(0).warnings());
        String failures = checks.stream()
                .filter(check -> !check.passed())
                .map(check -> check.name() + ": " + check.message())
                .collect(Collectors.joining("\n"));
        Optional<String> spoiled = drive.outcome().spoiled();
        Optional<String> skipped = spoiled.or(() -> drive.outcome().untested().filter(cause -> failures.isEmpty()));

        return new CaseResult(
                found.info(),
                skipped.isPresent() ? Verdict.SKIPPED : failures.isEmpty() ? Verdict.PASSED : Verdict.FAILED,
                null,
                skipped.map(cause -> "tested nothing: " + cause).orElse(failures),
                drive.outcome().ending(),
                spoiled.isPresent() ? List.of() : checks,
                drive.measurements().metrics(),
                drive.measurements().collisions(),
                // The rest of a recording is no part of one vehicle's case.
                prepared.recorded().isPresent() ? Map.of() : prepared.playback().unfiredEvents(),
                Stream.concat(warnings.stream(), drive.warnings().stream())
                        .distinct()
                        .toList(),
                drive.notes(),
                suite.plugins().decisive(settings),
                suite.inputs().digests(prepared.loaded().scenario()),
                (System.nanoTime() - start) / 1e9);
    }

    /** Without a planner under test, a reference driver plays only if the verdict needs it. */
    private void label(ClosedLoopDrive tested) {
        Settings settings = found.settings();
        boolean wanted = tested.outcome().spoiled().isEmpty()
                && (!settings.get(RunSettings.PLANNER).equals(RunSettings.NO_PLANNER)
                        || Criteria.needsReference(settings));
        Map<String, Optional<ClosedLoopDrive>> references = new HashMap<>();
        SensorSpec sensor = SensorSpec.of(settings);
        if (sensor.equals(sensor.forReference()) && settings.get(VehicleSettings.PLANNER_DELAY) == 0) {
            references.put(settings.get(RunSettings.PLANNER), Optional.of(tested));
        }
        Map<String, Collision> labelled = new HashMap<>();
        for (CollisionContext hit : tested.outcome().collisions()) {
            PlannerProvider driver =
                    hit.coveredByR157() ? new CarefulDriver.Provider() : new YieldingDriver.YieldingDriverProvider();
            Optional<ClosedLoopDrive> reference = wanted
                    ? references.computeIfAbsent(driver.name(), name -> reference(tested, driver, hit.collision()))
                    : Optional.empty();
            labelled.put(
                    hit.collision().actor(),
                    reference
                            .filter(other -> other.outcome().spoiled().isEmpty())
                            .map(other ->
                                    hit.labelled(driver.name(), other.outcome().collisions()))
                            .orElseGet(hit::unlabelled));
        }
        tested.measurements().label(hit -> labelled.getOrDefault(hit.actor(), hit));
    }

    private Optional<ClosedLoopDrive> reference(ClosedLoopDrive tested, PlannerProvider driver, Collision hit) {
        ReferenceRecorder recorder = new ReferenceRecorder(hit);
        try {
            // Going through report stops a run that is past its limit.
            ClosedLoopDrive drive = ClosedLoopDrive.play(
                    found,
                    suite,
                    simulator,
                    Optional.of(driver),
                    0,
                    0,
                    SensorSpec.of(found.settings()).forReference(),
                    begun -> tick -> report(() -> recorder.add(tick)));
            if (hit.equals(tested.outcome().collisions().get(0).collision())) {
                report(() -> listeners.forEach(listener -> listener.reference(recorder.drive())));
            }
            return Optional.of(drive);
        } catch (InputException e) {
            tested.warnings().add("the reference driver could not play this case: " + e.getMessage());
            return Optional.empty();
        }
    }

    private CaseResult error(Throwable cause) {
        String message = String.valueOf(cause.getMessage());
        if (cause instanceof InputException) {
            return error(CaseResult.Fault.INPUT, message);
        } else if (cause instanceof PlannerHost.PlannerException) {
            return error(CaseResult.Fault.PLANNER, message);
        } else if (cause instanceof ReporterException) {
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
            throw new ReporterException(e);
        }
    }

    private synchronized void finish() {
        over = true;
        listeners.forEach(Reporter.TickListener::close);
    }
}
