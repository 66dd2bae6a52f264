package dev.roadtest.spi;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Image;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Route;
import java.util.List;

/** An observation that only holds its values. */
public record Snapshot(
        double time,
        ActorState ego,
        Route route,
        Route.Frenet position,
        double desiredSpeed,
        List<ActorState> objects,
        List<Image> images)
        implements Observation {}
