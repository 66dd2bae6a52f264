package dev.roadtest.uapbev.calibration;

import dev.roadtest.api.Observation;
import dev.roadtest.api.Occupancy;
import dev.roadtest.uapbev.perception.Perception;
import dev.roadtest.uapbev.tracking.Track;
import java.util.List;

/** A perception with its calibration. */
public final class CalibratedPerception implements Perception {
    private final Perception perception;
    private final Calibration calibration;

    CalibratedPerception(Perception perception, Calibration calibration) {
        this.perception = perception;
        this.calibration = calibration;
    }

    public Calibration calibration() {
        return calibration;
    }

    @Override
    public List<Occupancy> predict(Observation observation) {
        return perception.predict(observation);
    }

    @Override
    public String identity() {
        return perception.identity();
    }

    @Override
    public double range() {
        return perception.range();
    }

    @Override
    public boolean isOccluded() {
        return perception.isOccluded();
    }

    @Override
    public List<Track> tracks() {
        return perception.tracks();
    }
}
