package dev.roadtest.engine.criteria;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.engine.recording.RecordedDrive;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.engine.score.ClosedLoopScore;
import dev.roadtest.spi.Collision;
import dev.roadtest.spi.Metric;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gives the closed-loop score what it needs of each tick, and of the drive as a whole. */
final class ScoreMeasurement {
    /** Metres that nuPlan lets a corner overhang the drivable area. */
    private static final double OVERHANG = 0.3;

    private final Optional<RecordedDrive> recorded;
    private final ClosedLoopScore score;
    private final OnRoadCriterion area;
    private final double step;
    private final Map<String, Actor.Category> categories = new HashMap<>();
    private double startProgress = Double.NaN;
    private double progress;
    private double expected;

    ScoreMeasurement(RoadNetwork roads, double step, Optional<RecordedDrive> recorded) {

        this.step = step;
        this.recorded = recorded;
        score = new ClosedLoopScore(roads, step, recorded.isPresent());
        area = new OnRoadCriterion(roads, OVERHANG, recorded);
    }

    void noteCollision(Actor other) {
        categories.put(other.name(), other.category());
    }

    void observe(TickState tick, DriveMeasurements drive) {
        if (Double.isNaN(startProgress)) {
            startProgress = drive.progress();
            expected = recorded.map(driver -> tick.route()
                                    .project(
                                            driver.endX(),
                                            driver.endY(),
                                            tick.middle().s() + driver.distance())
                                    .s()
                            - tick.middle().s())
                    .orElse(0.0);
        } else if (recorded.isEmpty()) {
            expected += Math.abs(tick.task().desiredSpeed()) * step;
        }
        progress = drive.progress() - startProgress;
        // The area can only be left after the stricter criterion has seen it left.
        if (drive.onRoad().hasLeft()) {
            area.observe(tick);
        }
        if (score.isDue()) {

            List<ActorState> others = new ArrayList<>();
            for (ActorState other : tick.scene().actors()) {
                if (DriveMeasurements.canTouch(tick.ego(), other) && !categories.containsKey(other.name())) {
                    others.add(other);
                }
            }
            score.observe(
                    tick.ego(), others, tick.route().at(tick.middle().s()).speedLimit(), drive.isInOncomingLane());
        }
    }

    Map<Metric, Double> metrics(List<Collision> collisions) {
        List<Actor.Category> atFault = collisions.stream()
                .filter(hit -> hit.responsibility() == Collision.Responsibility.EGO)
                .map(hit -> categories.getOrDefault(hit.actor(), Actor.Category.OBJECT))
                .toList();
        return score.metrics(new ClosedLoopScore.DriveTotals(atFault, !area.hasLeft(), progress, expected));
    }
}
