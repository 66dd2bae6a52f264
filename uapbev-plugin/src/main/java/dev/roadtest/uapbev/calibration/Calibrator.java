package dev.roadtest.uapbev.calibration;

import dev.roadtest.api.Box;
import dev.roadtest.api.Observation;
import dev.roadtest.uapbev.perception.Perception;
import dev.roadtest.uapbev.traffic.Obstacle;
import dev.roadtest.uapbev.traffic.ObstacleTracker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Runs a perception beside the truth in random traffic and compares the distances that the planner would ask for. */
final class Calibrator {
    static final int SCENES = 80;
    private static final long SEED = 0x5EED_CA11L;
    private static final int QUANTILES = 50;
    private static final double PERIOD = 0.1;
    private static final int TICKS = 100;
    private static final int TICKS_PER_FRAME = (int) Math.round(Perception.FRAME_INTERVAL / PERIOD);
    /** Metres beyond which a distance no longer matters, so that a miss or a ghost gives a bounded error. */
    private static final double REACH = 3;
    /** Only obstacles within these metres of the ego are asked about. */
    private static final double NEAR = 40;

    private Calibrator() {}

    static Calibration fit(LongFunction<Perception> factory) {
        List<List<Double>> quantiles = errors(factory, SEED, SCENES).stream()
                .map(errors -> IntStream.range(0, QUANTILES)
                        .mapToObj(i ->
                                Math.round(1000 * errors.get((int) ((i + 0.5) / QUANTILES * errors.size()))) / 1000.0)
                        .toList())
                .toList();
        return new Calibration(factory.apply(0).identity(), quantiles);
    }

    /** The sorted errors of each prediction step, in metres. */
    static List<List<Double>> errors(LongFunction<Perception> factory, long seed, int scenes) {
        List<List<Double>> errors = new ArrayList<>();
        for (int frame = 0; frame < Perception.FRAMES; frame++) {
            errors.add(new ArrayList<>());
        }
        Random random = new Random(seed);
        for (int scene = 0; scene < scenes; scene++) {
            Perception perception = factory.apply(random.nextLong());
            ObstacleTracker tracker = new ObstacleTracker();
            RandomTraffic traffic = new RandomTraffic(random, PERIOD, TICKS + Perception.FRAMES * TICKS_PER_FRAME);
            for (int tick = 0; tick < TICKS; tick++) {
                Observation observation = traffic.observe(tick);
                List<Obstacle> predicted = tracker.update(perception.predict(observation), observation);
                for (int frame = 0; frame < Perception.FRAMES; frame++) {
                    double time = frame * Perception.FRAME_INTERVAL;
                    List<RandomTraffic.Place> believed = predicted.stream()
                            .map(one ->
                                    new RandomTraffic.Place(one.s(time), one.offset(time), one.length(), one.width()))
                            .toList();
                    int then = tick + frame * TICKS_PER_FRAME;
                    compare(traffic.places(then), believed, traffic.observe(then), random, errors.get(frame));
                }
            }
        }
        errors.forEach(Collections::sort);
        return errors;
    }

    /** Puts the ego's box at a random place near each true and each believed obstacle. */
    private static void compare(
            List<RandomTraffic.Place> truth,
            List<RandomTraffic.Place> believed,
            Observation observation,
            Random random,
            List<Double> errors) {
        Box ego = observation.ego().actor().box();
        for (List<RandomTraffic.Place> places : List.of(truth, believed)) {
            for (RandomTraffic.Place place : places) {
                if (Math.abs(place.s() - observation.position().s()) < NEAR) {
                    double s = place.s() + random.nextDouble(-1, 1) * ((place.length() + ego.length()) / 2 + REACH / 2);
                    double offset =
                            place.offset() + random.nextDouble(-1, 1) * ((place.width() + ego.width()) / 2 + REACH / 2);
                    errors.add(distance(truth, s, offset, ego) - distance(believed, s, offset, ego));
                }
            }
        }
    }

    private static double distance(List<RandomTraffic.Place> places, double s, double offset, Box ego) {
        double least = REACH;
        for (RandomTraffic.Place place : places) {
            least = Math.min(
                    least,
                    Obstacle.distance(
                            Math.abs(place.s() - s) - (place.length() + ego.length()) / 2,
                            Math.abs(place.offset() - offset) - (place.width() + ego.width()) / 2));
        }
        return least;
    }
}
