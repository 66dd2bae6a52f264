package dev.roadtest.uapbev.planner;

import dev.roadtest.api.Box;
import dev.roadtest.api.LaneConflict;
import dev.roadtest.api.LocalMap;
import dev.roadtest.api.Observation;
import dev.roadtest.api.VehicleLimits;
import dev.roadtest.uapbev.prediction.FuturePredictor;
import dev.roadtest.uapbev.prediction.HiddenObstacles;
import dev.roadtest.uapbev.prediction.PredictedObstacle;
import dev.roadtest.uapbev.prediction.SampledRoute;
import dev.roadtest.uapbev.tracking.Track;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes each observation on one route a planning task. */
final class TaskBuilder {
    /** Metres after which the map is asked for again. It reaches 200 m ahead. */
    private static final double MAP_AGE = 100;

    private final SampledRoute line;
    private final VehicleLimits limits;
    private final CruiseSpeed cruise;
    private final boolean occluded;
    private final double range;
    private final StopLines stopLines = new StopLines();
    private Set<String> followers = Set.of();
    private LocalMap map = LocalMap.EMPTY;
    private double mappedAt = Double.NEGATIVE_INFINITY;

    /** If perception can be {@code occluded}, the tasks allow for what is hidden. They always do for what is beyond its range in metres. */
    TaskBuilder(Observation first, VehicleLimits limits, CruiseSpeed cruise, boolean occluded, double range) {
        line = new SampledRoute(
                first.route(),
                first.position().s(),
                first.ego().facing(first.gear()).actor().box().front());
        this.limits = limits;
        this.cruise = cruise;
        this.occluded = occluded;
        this.range = range;
    }

    SampledRoute line() {
        return line;
    }

    /** The map round the ego. */
    LocalMap map(Observation observation) {
        if (observation.position().s() - mappedAt > MAP_AGE) {
            map = observation.map();
            mappedAt = observation.position().s();
        }
        return map;
    }

    PlanningTask task(Observation observation, FrenetState start, List<Track> tracks, ReachableLanes lanes) {
        List<LaneConflict> conflicts = map(observation).conflicts();
        Box body = observation.ego().facing(observation.gear()).actor().box();
        List<PredictedObstacle> obstacles = withoutFollowers(
                new FuturePredictor(line, observation.position(), body.front(), start.speed(), conflicts)
                        .predict(tracks),
                start,
                body);
        HiddenObstacles hidden = new HiddenObstacles(
                line, observation.position(), Math.abs(observation.ego().speed()));
        if (occluded) {
            obstacles.forEach(hidden::behind);
            conflicts.forEach(hidden::on);
        }
        lanes.all()
                .filter(lanes::isOncoming)
                .forEach(lane -> hidden.beyond(range, lanes.middle(lane), observation.desiredSpeed()));
        double end = stopLines.next(observation, start.s() + body.front(), start.speed(), limits.maxDeceleration());
        return new PlanningTask(
                start,
                observation.ego().pose(),
                body,
                limits,
                line,
                cruise.speeds(observation, line),
                CruiseSpeed.deceleration(start, line),
                end,
                obstacles,
                hidden.futures());
    }

    /** A recorded follower cannot react, and stays one while it drives through the ego. */
    private List<PredictedObstacle> withoutFollowers(List<PredictedObstacle> obstacles, FrenetState ego, Box body) {
        Set<String> before = followers;
        followers = obstacles.stream()
                .filter(one -> Math.abs(one.offset(0) - ego.offset()) < (one.width() + body.width()) / 2
                        && Math.abs(one.offset(0.5) - one.offset(0)) < 1
                        && !one.isOncoming())
                .filter(one -> one.s(0) < ego.s()
                        || (before.contains(one.track().id()) && one.rear(0) < ego.s() + body.front()))
                .map(one -> one.track().id())
                .collect(Collectors.toSet());
        return obstacles.stream()
                .filter(one -> !followers.contains(one.track().id()))
                .toList();
    }
}
