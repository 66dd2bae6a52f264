package dev.roadtest.uapbev.prediction;

import dev.roadtest.api.LaneConflict;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.uapbev.optimiser.Recourse;
import dev.roadtest.uapbev.tracking.Track;
import dev.roadtest.uapbev.tracking.TrackHistory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The futures of what perception cannot see. Each is an obstacle of its own, which is most likely not there. */
public final class HiddenObstacles {
    /** The chance that someone steps out from behind a standing vehicle in any 1.5 s, and their m/s. */
    private static final double STEPS_OUT = 0.008;

    private static final double RUNNING = 2.5;

    /** Metres beside the ego's middle within which the near side of a vehicle may hide them. */
    private static final double BESIDE = 4;

    /** The chance that a lead leaves its lane because something stands in it. */
    private static final double SWERVES = 0.15;

    /** The chance of a vehicle that has the right of way, and is hidden some metres before the route. */
    private static final double CROSSES = 0.003;

    private static final double CORNER = 20;

    /** The chance that something stands in the oncoming lane where the sight ends, and that something comes from there. */
    private static final double STANDS_BEYOND = 0.1;

    private static final double COMES_FROM_BEYOND = 0.0005;

    /** M/s up to which whoever comes out of hiding sees the ego in time, and waits. Without that it could never pass. */
    private static final double CRAWL = 4;

    private static final double CAR_LENGTH = 4.5;
    private static final double CAR_WIDTH = 1.8;

    private final SampledRoute line;
    private final Route.Frenet ego;
    private final double unaware;
    private final List<ObstacleFuture> futures = new ArrayList<>();

    public HiddenObstacles(SampledRoute line, Route.Frenet ego, double egoSpeed) {
        unaware = Math.max(0, Math.min(1, (egoSpeed - CRAWL) / (2 * CRAWL)));
        this.line = line;
        this.ego = ego;
    }

    public List<ObstacleFuture> futures() {
        return List.copyOf(futures);
    }

    /** Adds what a tracked obstacle may hide. */
    public void behind(PredictedObstacle cover) {
        if (!cover.isBelieved() || cover.length() < 3 || cover.front(0) < ego.s() + 2) {
            return;
        }
        double aside = cover.offset(0) - ego.offset();
        double gap = Math.abs(aside) - cover.width() / 2;
        if (Math.abs(cover.speed(0)) < 2 && gap > 1 && gap < BESIDE) {
            double[] place = new double[4];
            double s = cover.front(0) + 0.8;
            line.place(s, cover.offset(0) - Math.signum(aside) * (cover.width() / 2 - 0.3) - line.drift(s), place);
            double speed = Math.signum(aside) * RUNNING;
            Track walker = new Track(
                    "",
                    place[0],
                    place[1],
                    Math.atan2(place[3], place[2]),
                    0.6,
                    0.6,
                    speed * place[3],
                    -speed * place[2],
                    0,
                    0,
                    TrackHistory.CERTAIN);
            double[] distances = PredictedPaths.distances(RUNNING, 0);
            Arrays.setAll(distances, k -> Math.min(distances[k], gap + 0.3));
            addNowAndLater(STEPS_OUT, PredictedPaths.onCourse(walker, distances), 0.6, 0.6);
        }
        boolean leaves = Math.abs(cover.offset(2) - ego.offset()) > Math.abs(aside) + 1;
        if (gap < 0 && leaves && cover.speed(0) > 3) {
            addInLane(
                    SWERVES,
                    cover.front(0) + 0.8 * cover.speed(0) + CAR_LENGTH / 2,
                    ego.offset(),
                    0,
                    Recourse.BRAKE_SOON);
        }
    }

    /** Adds a vehicle on a lane that the ego must give way to. */
    public void on(LaneConflict conflict) {
        if (conflict.rightOfWay() == LaneConflict.RightOfWay.EGO
                || conflict.start() < ego.s()
                || conflict.start() > ego.s() + 60) {
            return;
        }
        Route.Point meeting = line.node((conflict.start() + conflict.end()) / 2).point();
        List<Pose> lane = conflict.path();
        IntStream.range(0, lane.size())
                .filter(i ->
                        Math.hypot(lane.get(i).x() - meeting.x(), lane.get(i).y() - meeting.y()) < CORNER)
                .findFirst()
                .ifPresent(from -> addNowAndLater(
                        CROSSES,
                        PredictedPaths.onLane(lane, from, 0, 0, PredictedPaths.distances(8, 0)),
                        CAR_LENGTH,
                        CAR_WIDTH));
    }

    /** Adds what may be in an oncoming lane just beyond a range in metres, standing or at some m/s. */
    public void beyond(double range, double offset, double speed) {
        addInLane(STANDS_BEYOND, ego.s() + range, offset, 0, Recourse.NONE);
        addInLane(COMES_FROM_BEYOND, ego.s() + range, offset, speed, Recourse.NONE);
    }

    private void addInLane(double weight, double s, double offset, double oncomingSpeed, Recourse recourse) {
        PredictedPath path = PredictedPaths.inLane(
                line,
                new Route.Frenet(s, offset),
                0,
                -1,
                PredictedPaths.distances(oncomingSpeed, 0),
                time -> 0,
                new double[2 * PredictedPath.POINTS]);
        futures.add(new ObstacleFuture(weight, path, CAR_LENGTH, CAR_WIDTH, 0, recourse));
    }

    /** With only the first, the ego would drive on until it had to brake fully. */
    private void addNowAndLater(double weight, PredictedPath path, double length, double width) {
        if (unaware > 0) {
            futures.add(new ObstacleFuture(weight * unaware, path, length, width, 0, Recourse.BRAKE_SOON));
            futures.add(
                    new ObstacleFuture(weight * unaware, path, length, width, -Recourse.LATER, Recourse.BRAKE_LATER));
        }
    }
}
