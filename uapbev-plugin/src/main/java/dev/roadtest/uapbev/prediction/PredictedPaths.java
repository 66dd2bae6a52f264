package dev.roadtest.uapbev.prediction;

import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.uapbev.optimiser.RolloutClock;
import dev.roadtest.uapbev.tracking.Track;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Makes the paths that obstacles may take: along the lanes, along another lane of the map, or on their own course. */
final class PredictedPaths {
    /** Seconds in which a gain of speed, and a turn, die away. */
    private static final double GAINING = 1.5;

    private static final double TURNING = 1.5;

    private PredictedPaths() {}

    /** Metres that are driven until each point. The harder a braking is, the longer it lasts. */
    static double[] distances(double speed, double acceleration) {
        double[] distances = new double[PredictedPath.POINTS];
        double lasting = GAINING + (acceleration < 0 ? acceleration * acceleration : 0);
        double now = speed;
        double gain = acceleration;
        for (int k = 0; k < RolloutClock.STEPS; k++) {
            double interval = RolloutClock.interval(k);
            double moving = gain < 0 ? Math.min(interval, -now / gain) : interval;
            distances[k + 1] = distances[k] + (now + gain * moving / 2) * moving;
            now = Math.max(0, now + gain * moving);
            gain *= 1 - interval / lasting;
        }
        return distances;
    }

    /**
     * Along the route's lanes, in its sense or against it.
     *
     * @param aside metres to the left of the start, among the lanes, by time
     * @param frenet gets each point's s and offset
     */
    static PredictedPath inLane(
            SampledRoute line,
            Route.Frenet start,
            double yaw,
            int sense,
            double[] distances,
            DoubleUnaryOperator aside,
            double[] frenet) {
        PredictedPath path = new PredictedPath();
        double[] place = new double[4];
        double first = start.offset() - line.drift(start.s());
        double s = start.s();
        double lane = first;
        double slope = Math.tan(yaw);
        for (int k = 0; k < PredictedPath.POINTS; k++) {
            double step = k == 0 ? 0 : distances[k] - distances[k - 1];
            if (step > 0) {
                double next = first + aside.applyAsDouble(RolloutClock.time(k - 1));
                // It cannot move sideways without driving on.
                double shift = Math.max(-0.5 * step, Math.min(0.5 * step, next - lane));
                double from = s;
                s += sense * step / Math.max(0.3, 1 - line.node(s).point().curvature() * frenet[2 * k - 1]);
                lane += shift;
                slope += ((shift + line.drift(s) - line.drift(from)) / (sense * step) - slope) * Math.min(1, step / 3);
            }
            line.place(s, lane, place);
            double forward = 1 / Math.sqrt(1 + slope * slope);
            path.set(
                    k,
                    place[0],
                    place[1],
                    (place[2] - slope * place[3]) * forward,
                    (place[3] + slope * place[2]) * forward);
            frenet[2 * k] = s;
            frenet[2 * k + 1] = lane + line.drift(s);
        }
        return path;
    }

    /** On from where a track is going, in a turn that straightens. */
    static PredictedPath onCourse(Track track, double[] distances) {
        PredictedPath path = new PredictedPath();
        double speed = track.speed();
        double[] course =
                speed == 0 ? new double[] {1, 0} : new double[] {track.velocityX() / speed, track.velocityY() / speed};
        double[] heading = {Math.cos(track.heading()), Math.sin(track.heading())};
        double curvature = track.turnRate() / Math.max(speed, 2);
        double x = track.x();
        double y = track.y();
        path.set(0, x, y, heading[0], heading[1]);
        for (int k = 1; k < PredictedPath.POINTS; k++) {
            double step = distances[k] - distances[k - 1];
            turn(course, curvature * step / 2);
            x += step * course[0];
            y += step * course[1];
            turn(course, curvature * step / 2);
            turn(heading, curvature * step);
            curvature *= 1 - RolloutClock.interval(k - 1) / TURNING;
            path.set(k, x, y, heading[0], heading[1]);
        }
        return path;
    }

    /** Along a lane's centre line and straight on past its end, from some metres past one of its points and some to the left. */
    static PredictedPath onLane(List<Pose> lane, int from, double past, double left, double[] distances) {
        PredictedPath path = new PredictedPath();
        int index = from;
        double driven = -past;
        for (int k = 0; k < PredictedPath.POINTS; k++) {
            while (index + 1 < lane.size() && driven + gap(lane, index) <= distances[k]) {
                driven += gap(lane, index++);
            }
            Pose pose = lane.get(index);
            double cos = Math.cos(pose.heading());
            double sin = Math.sin(pose.heading());
            double on = distances[k] - driven;
            path.set(k, pose.x() + on * cos - left * sin, pose.y() + on * sin + left * cos, cos, sin);
        }
        return path;
    }

    static double gap(List<Pose> lane, int index) {
        double x = lane.get(index + 1).x() - lane.get(index).x();
        double y = lane.get(index + 1).y() - lane.get(index).y();
        return Math.sqrt(x * x + y * y);
    }

    /** Turns a unit vector by a small angle. */
    private static void turn(double[] direction, double angle) {
        if (angle != 0) {
            double scale = 1 / Math.sqrt(1 + angle * angle);
            double x = direction[0];
            direction[0] = (x - angle * direction[1]) * scale;
            direction[1] = (direction[1] + angle * x) * scale;
        }
    }
}
