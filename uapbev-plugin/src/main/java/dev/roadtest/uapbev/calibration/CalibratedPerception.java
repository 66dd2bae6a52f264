package dev.roadtest.uapbev.calibration;

import dev.roadtest.api.*;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.PlannerContext;
import dev.roadtest.uapbev.perception.Perception;
import java.util.List;
import java.util.StringJoiner;

/**
 * A perception with its calibration. It notes in the case's result how often the true error left the calibrated 90 %
 * interval; the truth that it reads for that reaches neither the forecast nor the planner.
 */
public final class CalibratedPerception implements Perception {
    private static final String NOTE = "calibration.outside";

    private final Perception perception;
    private final Calibration calibration;
    private final PlannerContext context;
    private final ErrorSampler sampler;
    private final int[] measured = new int[FRAMES];
    private final int[] outside = new int[FRAMES];

    CalibratedPerception(Perception perception, Calibration calibration, PlannerContext context) {
        this.perception = perception;
        this.calibration = calibration;
        this.context = context;
        this.sampler = new ErrorSampler(context.seed(), this::count);
    }

    public Calibration calibration() {
        return calibration;
    }

    @Override
    public List<Occupancy> predict(Observation observation) {
        List<Occupancy> frames = perception.predict(observation);
        sampler.add(frames, observation);
        StringJoiner shares = new StringJoiner(", ");
        for (int step = 0; step < FRAMES; step++) {
            shares.add(outside[step] + "/" + measured[step] + " at " + step * FRAME_INTERVAL + " s");
        }
        context.note(NOTE, shares.toString());
        return frames;
    }

    @Override
    public String identity() {
        return perception.identity();
    }

    @Override
    public double range() {
        return perception.range();
    }

    private void count(int step, double error) {
        measured[step]++;
        outside[step] += calibration.interval(step).holds(error) ? 0 : 1;
    }
}
