package dev.roadtest.uapbev.calibration;

import dev.roadtest.api.*;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.uapbev.perception.Perception;
import dev.roadtest.uapbev.prediction.FuturePredictor;
import dev.roadtest.uapbev.prediction.ObstacleFuture;
import dev.roadtest.uapbev.prediction.PredictedObstacle;
import dev.roadtest.uapbev.prediction.SampledRoute;
import dev.roadtest.uapbev.tracking.Track;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds each forecast until its instants have come, then compares the distances that a planner would have asked for
 * with the true ones. The ego's box is put at a random place near each true and each predicted obstacle.
 */
final class ErrorSampler {
    /** Metres beyond which a distance no longer matters, so that a miss or a ghost gives a bounded error. */
    private static final double REACH = 3;

    /** Obstacles are asked about if they come within these metres of the ego: those that a plan could have met. */
    private static final double AHEAD = 30;

    private static final double BEHIND = 5;
    private static final double ASIDE = 5.5;

    /** Metres along an obstacle, and three times those across it, beyond which an actor is another one. */
    private static final double MATCH = 6;

    private final ErrorSink sink;
    private final SplittableRandom random;
    private final @Nullable Consumer<MotionErrorFit.MotionError> motionSink;
    private final List<PendingForecast> pending = new ArrayList<>();
    private @Nullable SampledRoute line;

    /** Takes the true distance minus the predicted one, in metres. */
    interface ErrorSink {
        void accept(int step, double error);
    }

    private record PendingForecast(double made, int step, Pose ego, List<PredictedObstacle> obstacles) {}

    /** A box aligned with the route, by its centre and size in metres. */
    private record FrenetBox(double s, double offset, double length, double width) {}

    ErrorSampler(long seed, ErrorSink sink, @Nullable Consumer<MotionErrorFit.MotionError> motionSink) {
        this.sink = sink;
        this.motionSink = motionSink;
        this.random = new SplittableRandom(seed);
    }

    /** The metres within which the true objects count: as far as the corners of the perception's grid, and a vehicle more. */
    static double truthRange(Perception perception) {
        return 1.05 * perception.range() + 10;
    }

    /** Takes each forecast's tracks in turn, with the observation that it came from and the true objects at that instant. */
    void add(List<Track> tracks, Observation observation, List<ActorState> actors) {
        if (line == null || !observation.route().equals(line.route())) {
            line = new SampledRoute(observation.route(), observation.position().s(), 0);
            pending.clear();
        }
        List<PredictedObstacle> obstacles = new FuturePredictor(
                        line,
                        observation.position(),
                        observation.ego().actor().box().front(),
                        observation.ego().speed(),
                        List.of())
                .predict(tracks).stream().filter(PredictedObstacle::isBelieved).toList();
        for (int step = 0; step < Perception.FRAMES; step++) {
            pending.add(new PendingForecast(
                    observation.time(), step, observation.ego().pose(), obstacles));
        }
        List<FrenetBox> truth =
                actors.stream().map(actor -> place(actor, observation)).toList();
        for (Iterator<PendingForecast> all = pending.iterator(); all.hasNext(); ) {
            PendingForecast next = all.next();
            double age = observation.time() - next.made();
            if (age > next.step() * Perception.FRAME_INTERVAL - 1e-6) {
                all.remove();
                List<FrenetBox> believed = next.obstacles().stream()
                        .map(one -> new FrenetBox(one.s(age), one.offset(age), one.length(), one.width()))
                        .toList();
                compare(truth, believed, observation, next.step());
                if (motionSink != null) {
                    next.obstacles()
                            .forEach(one -> motionError(one, next, age, actors).ifPresent(motionSink));
                }
            }
        }
    }

    private void compare(List<FrenetBox> truth, List<FrenetBox> believed, Observation observation, int step) {
        Box ego = observation.ego().actor().box();
        for (List<FrenetBox> places : List.of(truth, believed)) {
            for (FrenetBox place : places) {
                double ahead = place.s() - observation.position().s();
                if (ahead - place.length() / 2 < AHEAD
                        && ahead + place.length() / 2 > -BEHIND
                        && Math.abs(place.offset() - observation.position().offset()) < ASIDE) {
                    double s = place.s() + random.nextDouble(-1, 1) * (place.length() + ego.length() + REACH) / 2;
                    double offset =
                            place.offset() + random.nextDouble(-1, 1) * (place.width() + ego.width() + REACH) / 2;
                    sink.accept(step, distance(truth, s, offset, ego) - distance(believed, s, offset, ego));
                }
            }
        }
    }

    /** Against the pair of a future and an actor that are nearest. Only those along the route count, and one that stands only now, as its futures never grow. */
    private static Optional<MotionErrorFit.MotionError> motionError(
            PredictedObstacle one, PendingForecast forecast, double age, List<ActorState> actors) {
        Track track = one.track();
        double[] pose = new double[4];
        double[] least = {MATCH, 0};
        for (ObstacleFuture future : one.futures()) {
            future.path().at(age + future.earlier(), pose);
            for (ActorState actor : actors) {
                double x = actor.centerX() - pose[0];
                double y = actor.centerY() - pose[1];
                double along = Math.abs(x * pose[2] + y * pose[3]);
                double across = Math.abs(y * pose[2] - x * pose[3]);
                if (along + 3 * across < least[0] + 3 * least[1]) {
                    least = new double[] {along, across};
                }
            }
        }
        if (least[0] < MATCH && one.sideOn() < 0.3 && (forecast.step() == 0 || track.speed() > 0.5)) {
            double range = Math.hypot(
                    track.x() - forecast.ego().x(), track.y() - forecast.ego().y());
            return Optional.of(new MotionErrorFit.MotionError(
                    forecast.step(), least[0], least[1], MotionErrors.classes(range, track.history())));
        }
        return Optional.empty();
    }

    private static FrenetBox place(ActorState actor, Observation observation) {
        Route.Frenet at = observation.positionOf(actor);
        double yaw = actor.pose().heading() - observation.route().at(at.s()).heading();
        double cos = Math.abs(Math.cos(yaw));
        double sin = Math.abs(Math.sin(yaw));
        Box box = actor.actor().box();
        return new FrenetBox(
                at.s(), at.offset(), box.length() * cos + box.width() * sin, box.width() * cos + box.length() * sin);
    }

    private static double distance(List<FrenetBox> places, double s, double offset, Box ego) {
        double least = REACH;
        for (FrenetBox place : places) {
            double along = Math.abs(place.s() - s) - (place.length() + ego.length()) / 2;
            double across = Math.abs(place.offset() - offset) - (place.width() + ego.width()) / 2;
            least = Math.min(
                    least,
                    along > 0 && across > 0 ? Math.sqrt(along * along + across * across) : Math.max(along, across));
        }
        return least;
    }
}
