package dev.roadtest.engine.criteria;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Route;
import dev.roadtest.engine.geometry.Footprint;
import dev.roadtest.engine.geometry.Neighbour;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Scene;
import java.util.List;

/** A criterion that needs to see each tick. */
interface Watcher {
    /**
     * One tick.
     *
     * @param middle of the ego's box, on the route
     */
    record Moment(
            Scene scene, ActorState ego, Footprint body, Route route, Route.Frenet middle, List<Neighbour> others) {}

    void observe(Moment moment);

    Check judge(Measurements drive);
}
