package dev.roadtest.uapbev.calibration;

import dev.roadtest.api.Command;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Planner;
import dev.roadtest.api.Route;
import dev.roadtest.api.Trajectory;
import dev.roadtest.spi.GroundTruthObserver;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes the planner's place, so that an observer gets sensors. Where the scenario does not drive the ego, that keeps its lane and its speed.
 *
 * @param finish what to do when the case ends
 */
public record Survey(GroundTruthObserver observer, Runnable finish) implements Planner {
    @Override
    public Command plan(Observation observation) {
        double speed = Math.abs(observation.ego().speed());
        List<Trajectory.Point> points = new ArrayList<>();
        for (int step = 0; step <= 10; step++) {
            Route.Point at = observation.route().at(observation.position().s() + speed * step / 5);
            points.add(new Trajectory.Point(observation.time() + step / 5.0, at.x(), at.y(), at.heading(), speed, 0));
        }
        return new Trajectory(points, observation.gear());
    }

    @Override
    public void close() {
        finish.run();
    }
}
