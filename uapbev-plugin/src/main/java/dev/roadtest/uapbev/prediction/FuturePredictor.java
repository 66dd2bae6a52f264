package dev.roadtest.uapbev.prediction;

import dev.roadtest.api.LaneConflict;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.uapbev.optimiser.Recourse;
import dev.roadtest.uapbev.tracking.Track;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives each track its futures: it keeps on, changes lanes, or takes a lane that crosses the route. On the likeliest of those
 * it may also brake hard, stop dead, or come sooner than expected.
 */
public final class FuturePredictor {
    /** The sine of the angle to the route up to which an obstacle on the road follows its lanes. */
    private static final double ALONG = 0.4;

    /** Metres beside the ego beyond which traffic in the lanes is left out. */
    private static final double ASIDE = 9.5;

    /** The chance and the m/s² of hard braking. */
    private static final double BRAKES = 0.03;

    private static final double BRAKING = 8;

    /** That of stopping dead, as in a crash. */
    private static final double CRASHES = 0.004;

    /** The chance that an obstacle is some seconds sooner, which also keeps the ego from cutting in front of it. */
    private static final double SOONER = 0.14;

    private static final double SOONER_BY = 0.8;

    /** The chance that one on its way to a lane across the route takes it, if it has the right of way and if it has not. */
    private static final double HAS_THE_WAY = 0.3;

    private static final double TAKES_THE_WAY = 0.007;

    /** The log odds of a lane change: at rest in the lane, for each m/s sideways, for each metre that is done, and less if the lane is taken. */
    private static final double CHANGE = -4.4;

    private static final double CHANGE_PER_SPEED = 6.5;
    private static final double CHANGE_PER_METRE = 2;
    private static final double LANE_TAKEN = 2;

    /** M/s sideways that a lane change gets to at least. */
    private static final double CHANGING = 1.9;

    /** Seconds in which an obstacle that keeps its lane stops drifting. */
    private static final double SETTLING = 0.5;

    /** Futures that are less likely are left out, and one that is likelier than the second must be met without a recourse. */
    static final double RAREST = 0.006;

    private static final double EXPECTED = 0.65;

    private final SampledRoute line;
    private final Route.Frenet ego;
    private final double front;
    private final double egoSpeed;
    private final List<LaneConflict> conflicts;

    /** A way to go, with the path for each speed profile. */
    private record Course(double weight, Recourse recourse, Function<double[], PredictedPath> paths) {
        Course(double weight, Function<double[], PredictedPath> paths) {
            this(weight, Recourse.BRAKE_SOON, paths);
        }
    }

    /** For an ego whose front is some metres ahead of its place. */
    public FuturePredictor(
            SampledRoute line, Route.Frenet ego, double front, double egoSpeed, List<LaneConflict> conflicts) {
        this.egoSpeed = egoSpeed;
        this.front = ego.s() + front;
        this.line = line;
        this.ego = ego;
        this.conflicts = conflicts;
    }

    /** Those that can matter to the ego, the nearest first. */
    public List<PredictedObstacle> predict(List<Track> tracks) {
        SampledRoute.LineNode here = line.node(ego.s());
        List<PredictedObstacle> obstacles = new ArrayList<>();
        for (Track track : tracks) {
            if (track.history().existence() > RAREST) {
                double ahead = (track.x() - here.point().x()) * here.cos()
                        + (track.y() - here.point().y()) * here.sin();
                PredictedObstacle one = predict(track, line.route().project(track.x(), track.y(), ego.s() + ahead));
                if (one != null) {
                    obstacles.add(one);
                }
            }
        }
        obstacles.sort(Comparator.comparingDouble(
                one -> Math.abs(one.s(0) - ego.s()) + 4 * Math.abs(one.offset(0) - ego.offset())));
        return obstacles;
    }

    private @Nullable PredictedObstacle predict(Track track, Route.Frenet at) {
        Route.Point point = line.route().at(at.s());
        double cos = Math.cos(point.heading());
        double sin = Math.sin(point.heading());
        double along = track.velocityX() * cos + track.velocityY() * sin;
        double across = track.velocityY() * cos - track.velocityX() * sin;
        double yaw = Math.IEEEremainder(track.heading() - point.heading(), Math.PI);
        double speed = track.speed();
        // Oncoming traffic may be beyond a median, but whoever goes the ego's way beside the road need not turn with
        // it.
        double verge = along < -3 ? ASIDE : 0.5;
        boolean inLane = speed > 0.5
                && Math.abs(across) < ALONG * speed
                && at.offset() > point.road().right() - verge
                && at.offset() < point.road().left() + verge;
        double aside = Math.abs(at.offset() - ego.offset()) - track.width() / 2;
        if (!line.reaches(at.s()) || (aside > ASIDE + (inLane ? 0 : track.length() / 2 + 8 * speed))) {
            return null;
        }
        double[] distances = PredictedPaths.distances(speed, track.acceleration());
        double[] frenet = new double[2 * PredictedPath.POINTS];
        List<Course> courses = new ArrayList<>();
        double crossing = addCrossings(track, courses);
        PredictedPath own;
        if (inLane) {
            own = addLanes(
                    1 - crossing,
                    at,
                    track.length(),
                    Math.max(-0.6, Math.min(0.6, yaw)),
                    along,
                    across,
                    distances,
                    frenet,
                    courses);
        } else {
            courses.add(0, new Course(1 - crossing, profile -> PredictedPaths.onCourse(track, profile)));
            own = PredictedPaths.onCourse(track, distances);
            for (int k = 0; k < PredictedPath.POINTS; k++) {
                frenet[2 * k] = at.s() + along * distances[k] / Math.max(speed, 1e-9);
                frenet[2 * k + 1] = at.offset() + across * distances[k] / Math.max(speed, 1e-9);
            }
        }
        boolean ahead = at.s() > ego.s();
        boolean leads = inLane && along > 0 && ahead;
        return new PredictedObstacle(
                track,
                PedestrianFutures.addTo(
                        futures(track, courses, own, distances, speed > 1 && ahead && along > -2, speed > 1 && !leads),
                        track),
                frenet,
                yaw);
    }

    /** The first course is the likeliest, and has its path already. */
    private static List<ObstacleFuture> futures(
            Track track,
            List<Course> courses,
            PredictedPath likeliest,
            double[] distances,
            boolean mayBrake,
            boolean mayHurry) {
        List<ObstacleFuture> futures = new ArrayList<>();
        double[] braking = PredictedPaths.distances(track.speed(), Math.min(track.acceleration(), -BRAKING));
        for (Course course : courses) {
            if (course.weight() < RAREST) {
                continue;
            }
            PredictedPath path = futures.isEmpty() ? likeliest : course.paths().apply(distances);
            double brakes = mayBrake && course.weight() * BRAKES > RAREST ? BRAKES : 0;
            double crashes = mayBrake && course.weight() > EXPECTED ? CRASHES : 0;
            double sooner = mayHurry && course.weight() > 0.3 ? SOONER : 0;
            Recourse recourse =
                    course.weight() * track.history().existence() > EXPECTED ? Recourse.NONE : course.recourse();
            futures.add(new ObstacleFuture(
                    course.weight() * (1 - brakes - crashes - sooner),
                    path,
                    track.length(),
                    track.width(),
                    0,
                    recourse));
            if (brakes > 0) {
                futures.add(new ObstacleFuture(
                        course.weight() * brakes,
                        course.paths().apply(braking),
                        track.length(),
                        track.width(),
                        0,
                        Recourse.BRAKE_SOON));
            }
            if (crashes > 0) {
                futures.add(new ObstacleFuture(
                        course.weight() * crashes,
                        course.paths().apply(new double[distances.length]),
                        track.length(),
                        track.width(),
                        0,
                        Recourse.BRAKE_SOON));
            }
            if (sooner > 0) {
                futures.add(new ObstacleFuture(
                        course.weight() * sooner,
                        path,
                        track.length() + 0.25 * track.speed(),
                        track.width(),
                        SOONER_BY,
                        recourse));
            }
        }
        return futures;
    }

    /** Puts keeping the lane and changing it before the other courses, and gives the likelier one's path. */
    private PredictedPath addLanes(
            double weight,
            Route.Frenet at,
            double length,
            double yaw,
            double along,
            double across,
            double[] distances,
            double[] frenet,
            List<Course> courses) {
        SampledRoute.LineNode node = line.node(at.s());
        double sideways = across - along * (line.node(at.s() + 1).drift() - node.drift());
        double width = node.laneWidth();
        double side = Math.signum(Math.abs(sideways) > 0.25 ? sideways : ego.offset() - at.offset());
        double lanes = side * (at.offset() - node.laneCentre()) / width;
        double remaining = width * (Math.floor(lanes + 0.08) + 1 - lanes);
        double rate = Math.max(0, side * sideways);
        double done = Math.min(1.5, width - remaining) * Math.min(1, 0.25 + rate / 0.4);
        // A driver sees that the lane is taken, unless the ego comes up quickly from behind.
        boolean ahead = along > 0 && at.s() - length / 2 > front - 1;
        double unaware = ahead ? Math.max(0, Math.min(1, (egoSpeed - along - 1.5) / 2)) : 0;
        double prior = CHANGE - LANE_TAKEN * (1 - unaware);
        double odds = prior + CHANGE_PER_SPEED * rate + CHANGE_PER_METRE * done;
        double change = 0.95 / (1 + Math.exp(-odds));
        int sense = along > 0 ? 1 : -1;
        DoubleUnaryOperator keeping = time -> sideways * SETTLING * time / (time + SETTLING);
        DoubleUnaryOperator changing = time -> side * Math.min(remaining, changed(rate, time));
        // With only a change that begins now, the ego would put off passing for ever, and slow down too late.
        double apart = Math.abs(at.offset() - ego.offset());
        double later = ahead && apart > width / 2 && apart < 1.5 * width ? Math.exp(prior) : 0;
        DoubleUnaryOperator cuttingIn = time -> Math.signum(ego.offset() - at.offset())
                * Math.min(width, changed(0, Math.max(0, time - Recourse.LATER)));
        double[] unused = new double[frenet.length];
        Course keeps = new Course(
                weight * (1 - change - later),
                profile -> PredictedPaths.inLane(line, at, yaw, sense, profile, keeping, unused));
        Course changes = new Course(
                weight * change, profile -> PredictedPaths.inLane(line, at, yaw, sense, profile, changing, unused));
        courses.addAll(0, change > 0.5 ? List.of(changes, keeps) : List.of(keeps, changes));
        courses.add(new Course(
                weight * later,
                Recourse.BRAKE_LATER,
                profile -> PredictedPaths.inLane(line, at, yaw, sense, profile, cuttingIn, unused)));
        return PredictedPaths.inLane(line, at, yaw, sense, distances, change > 0.5 ? changing : keeping, frenet);
    }

    /** Metres sideways some seconds into a lane change that begins at a rate in m/s. */
    private static double changed(double rate, double time) {
        return rate * time + Math.max(0, CHANGING - rate) * time * time / (time + 0.5);
    }

    /** Adds the lanes across the route that it is on its way along, and gives their weight. */
    private double addCrossings(Track track, List<Course> courses) {
        double total = 0;
        for (LaneConflict conflict : conflicts) {
            List<Pose> lane = conflict.path();
            int nearest = conflict.end() < ego.s() || track.speed() < 1 ? -1 : nearest(lane, track);
            if (nearest >= 0) {
                Pose pose = lane.get(nearest);
                double x = track.x() - pose.x();
                double y = track.y() - pose.y();
                double past = x * Math.cos(pose.heading()) + y * Math.sin(pose.heading());
                double left = y * Math.cos(pose.heading()) - x * Math.sin(pose.heading());

                double weight = (conflict.rightOfWay() == LaneConflict.RightOfWay.EGO ? TAKES_THE_WAY : HAS_THE_WAY)
                        * (1 - 2 * total);
                courses.add(new Course(weight, profile -> PredictedPaths.onLane(lane, nearest, past, left, profile)));
                total += weight;
            }
        }
        return total;
    }

    /** The nearest point of a lane that a track drives along, or -1. */
    private static int nearest(List<Pose> lane, Track track) {
        int nearest = -1;
        double least = 2 * 2;
        for (int i = 0; i < lane.size(); i++) {
            double x = lane.get(i).x() - track.x();
            double y = lane.get(i).y() - track.y();
            if (x * x + y * y < least) {
                least = x * x + y * y;
                nearest = i;
            }
        }
        if (nearest < 0) {
            return -1;
        }
        double heading = lane.get(nearest).heading();
        return track.velocityX() * Math.cos(heading) + track.velocityY() * Math.sin(heading) > 0.95 * track.speed()
                ? nearest
                : -1;
    }
}
