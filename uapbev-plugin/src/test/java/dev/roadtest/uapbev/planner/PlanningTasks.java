package dev.roadtest.uapbev.planner;

import dev.roadtest.api.Box;
import dev.roadtest.api.LocalMap;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.api.VehicleLimits;
import dev.roadtest.uapbev.calibration.ArcRoute;
import dev.roadtest.uapbev.prediction.FuturePredictor;
import dev.roadtest.uapbev.prediction.SampledRoute;
import dev.roadtest.uapbev.tracking.Track;
import dev.roadtest.uapbev.tracking.TrackHistory;
import java.util.List;

/** Tasks on a straight road, which mostly has a lane to each side. */
final class PlanningTasks {
    static final Box BODY = new Box(1.4, 0, 0.7, 5, 2, 1.4);
    static final VehicleLimits LIMITS = new VehicleLimits(60, 3, 8, 0.5, 2.8);
    static final Route ROAD = new ArcRoute(0, 1000, 1, 0);

    private PlanningTasks() {}

    static Track car(double x, double y, double velocityX, double velocityY) {
        return new Track(
                x + " " + y,
                x,
                y,
                Math.atan2(velocityY, velocityX),
                4.5,
                1.8,
                velocityX,
                velocityY,
                0,
                0,
                TrackHistory.CERTAIN);
    }

    static PlanningTask task(double speed, double cruise, Track... tracks) {
        return task(ROAD, speed, cruise, tracks);
    }

    static PlanningTask task(Route route, double speed, double cruise, Track... tracks) {
        SampledRoute line = new SampledRoute(route, 0, BODY.front());
        return new PlanningTask(
                new FrenetState(0, speed, 0, 0, 0, 0),
                Pose.of(0, 0, 0),
                BODY,
                LIMITS,
                line,
                s -> cruise,
                3,
                1000,
                new FuturePredictor(line, new Route.Frenet(0, 0), BODY.front(), speed, List.of())
                        .predict(List.of(tracks)),
                List.of());
    }

    /** A lane's first: to its middle, calmly, and at the usual gap. */
    static Manoeuvre manoeuvre(PlanningTask task, int lane) {
        return manoeuvres(task, new RecentCosts()).stream()
                .filter(one -> one.lane() == lane)
                .findFirst()
                .orElseThrow();
    }

    static List<Manoeuvre> manoeuvres(PlanningTask task, RecentCosts recent) {
        ReachableLanes lanes = new ReachableLanes(task.line(), task.start(), AllowedLanes.ONCOMING, LocalMap.EMPTY);
        return new ManoeuvreProposals(task, lanes, 0)
                .all(recent).stream()
                        .flatMap(proposal -> proposal.manoeuvres().get().stream())
                        .toList();
    }
}
