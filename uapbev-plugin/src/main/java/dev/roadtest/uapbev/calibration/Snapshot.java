package dev.roadtest.uapbev.calibration;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Image;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Route;
import java.util.List;

/** An observation without images, for scenes that need no simulator. */
public record Snapshot(
        double time, ActorState ego, Route route, Route.Frenet position, double desiredSpeed, List<ActorState> objects)
        implements Observation {
    @Override
    public List<Image> images() {
        return List.of();
    }
}
