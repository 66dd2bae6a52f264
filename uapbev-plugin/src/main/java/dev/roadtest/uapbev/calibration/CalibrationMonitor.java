package dev.roadtest.uapbev.calibration;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Observation;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.spi.GroundTruthObserver;
import dev.roadtest.uapbev.perception.Perception;
import java.util.List;
import java.util.StringJoiner;

/** Notes in a case's result how often a perception's true error left its calibrated 90 % interval. */
public final class CalibrationMonitor implements GroundTruthObserver {
    private static final String NOTE = "calibration.outside";

    private final CalibratedPerception perception;
    private final PlannerContext context;
    private final ErrorSampler sampler;
    private final int[] measured = new int[Perception.FRAMES];
    private final int[] outside = new int[Perception.FRAMES];

    public CalibrationMonitor(CalibratedPerception perception, PlannerContext context) {
        this.perception = perception;
        this.context = context;
        sampler = new ErrorSampler(context.seed(), this::count, null);
    }

    @Override
    public double range() {
        return ErrorSampler.truthRange(perception);
    }

    @Override
    public void observe(Observation told, List<ActorState> truth) {
        sampler.add(perception.tracks(), told, truth);
        StringJoiner shares = new StringJoiner(", ");
        for (int step = 0; step < Perception.FRAMES; step++) {
            shares.add(outside[step] + "/" + measured[step] + " at " + step * Perception.FRAME_INTERVAL + " s");
        }
        context.note(NOTE, shares.toString());
    }

    private void count(int step, double error) {
        measured[step]++;
        outside[step] += perception.calibration().interval(step).holds(error) ? 0 : 1;
    }
}
