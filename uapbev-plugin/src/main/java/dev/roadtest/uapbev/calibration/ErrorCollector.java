package dev.roadtest.uapbev.calibration;

import dev.roadtest.api.*;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Observation;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.spi.GroundTruthObserver;
import dev.roadtest.uapbev.perception.Perception;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Measures one perception's errors over many cases whose ego is scripted. */
public final class ErrorCollector {
    private final DistanceErrors errors = new DistanceErrors();
    private final boolean checking;
    private volatile @Nullable String identity;
    private volatile @Nullable Calibration inUse;

    /** One that is {@code checking} also finds the calibration that a run with the same settings would use. */
    public ErrorCollector(boolean checking) {
        this.checking = checking;
    }

    /** Makes the survey of one case. A case that breaks off adds nothing, as it may be tried again. */
    public Survey survey(PlannerContext context, double duration) {
        PerceptionFactory factory = new PerceptionFactory(context);
        Perception perception = factory.perception();
        identity = perception.identity();
        if (checking) {
            inUse = factory.calibration();
        }
        AtomicBoolean whole = new AtomicBoolean();
        List<Runnable> found = new ArrayList<>();
        ErrorSampler sampler = new ErrorSampler(
                context.seed(),
                (step, error) -> found.add(() -> errors.add(step, error)),
                motion -> found.add(() -> errors.motion().add(motion)));
        return new Survey(
                new GroundTruthObserver() {
                    @Override
                    public double range() {
                        return ErrorSampler.truthRange(perception);
                    }

                    @Override
                    public void observe(Observation told, List<ActorState> truth) {
                        perception.predict(told);
                        sampler.add(perception.tracks(), told, truth);
                        whole.set(told.time() + context.period() > duration - 1e-6);
                    }
                },
                () -> {
                    if (whole.get()) {
                        found.forEach(Runnable::run);
                    }
                });
    }

    public DistanceErrors errors() {
        return errors;
    }

    /** After the cases: the calibration in use if it is checking, else the one that fits the errors. */
    public Calibration calibration() {
        return checking ? Objects.requireNonNull(inUse) : errors.fit(Objects.requireNonNull(identity));
    }
}
