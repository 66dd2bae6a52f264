package dev.roadtest.uapbev.calibration;

import dev.roadtest.api.Observation;
import dev.roadtest.uapbev.perception.Perception;
import java.util.Random;
import java.util.function.LongFunction;

/** A quick fit that needs no simulator, for a perception of objects whose settings have no shipped calibration. */
final class QuickCalibrator {
    private static final int SCENES = 80;
    private static final long SEED = 0x5EED_CA11L;
    private static final double PERIOD = 0.1;
    private static final int TICKS = 110;

    private QuickCalibrator() {}

    static Calibration fit(LongFunction<Perception> factory) {
        return errors(factory, SEED).fit(factory.apply(0).identity());
    }

    static DistanceErrors errors(LongFunction<Perception> factory, long seed) {
        DistanceErrors errors = new DistanceErrors();
        Random random = new Random(seed);
        for (int scene = 0; scene < SCENES; scene++) {
            Perception perception = factory.apply(random.nextLong());
            ErrorSampler sampler = new ErrorSampler(random.nextLong(), errors::add, errors.motion()::add);
            CalibrationTraffic traffic = new CalibrationTraffic(random, PERIOD, TICKS);
            for (int tick = 0; tick < TICKS; tick++) {
                Observation observation = traffic.observe(tick);
                perception.predict(observation);
                sampler.add(perception.tracks(), observation, observation.objects());
            }
        }
        return errors;
    }
}
