package dev.roadtest.uapbev.calibration;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.*;
import dev.roadtest.api.Actor;
import dev.roadtest.api.Box;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Route;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SensorFaults;
import dev.roadtest.support.ObservationSnapshot;
import dev.roadtest.uapbev.perception.Perception;
import dev.roadtest.uapbev.tracking.TrackHistory;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrationTest {
    private static final String FORMAT_1 =
            "format: 1\nperception: some sensor\n" + "step: -0.500 0.000 1.250\n".repeat(5);

    private static final String FORMAT_2 = FORMAT_1.replace("format: 1", "format: 2") + """
along: 0.400 0.500 0.800 1.000 1.200
across: 0.100 0.120 0.140 0.150 0.160
factors: 0.600 0.900 1.300 1.200 1.100
shape: 0.100 0.700 2.200
""";

    @Test
    void readsFormat1AndTakesItsDistancesForTheMotion() {
        Calibration calibration = Calibration.parse("a", FORMAT_1, "some sensor");
        double rootMeanSquare = Math.sqrt((0.25 + 1.5625) / 3);

        assertThat(calibration.errors()).hasSize(5).containsOnly(List.of(-0.5, 0.0, 1.25));
        assertThat(calibration.motion().along(1.2)).isCloseTo(rootMeanSquare, within(1e-9));
        assertThat(calibration.motion().factor(80, TrackHistory.first(0))).isOne();
        assertThat(Collections.max(calibration.motion().shape()) * rootMeanSquare)
                .isCloseTo(1.25, within(1e-9));
    }

    @Test
    void readsFormat2AndWritesItBack() {
        Calibration calibration = Calibration.parse("a", FORMAT_2, "some sensor");

        assertThat(calibration.text()).isEqualTo(FORMAT_2);
        assertThat(calibration.motion().along(0.75)).isCloseTo(0.65, within(1e-9));
        assertThat(calibration.motion().factor(50, TrackHistory.first(0).missed(0.2)))
                .isCloseTo(1.3 * 1.2 * 1.1, within(1e-9));
        assertThatThrownBy(() -> Calibration.parse("a", FORMAT_2.replace(" 0.160", ""), "some sensor"))
                .hasMessageContaining("a:9: expected 'across:' and 5 numbers");
    }

    @Test
    void theFitFindsHowErrorsGrowWithRangeAgeAndOcclusion() {
        MotionErrorFit fit = new MotionErrorFit();
        Random random = new Random(1);
        for (int i = 0; i < 30_000; i++) {
            double range = random.nextDouble(60);
            TrackHistory history =
                    new TrackHistory(random.nextDouble(4), random.nextInt(5) == 0 ? 0.3 : 0, 9, 0, 0, false);
            double factor =
                    (range < 40 ? 1 : 2) * (history.seenFor() < 1 ? 1.5 : 1) * (history.unseenFor() > 0 ? 3 : 1);
            fit.add(new MotionErrorFit.MotionError(
                    i % 5,
                    factor * (1 + i % 5) * random.nextDouble(2),
                    factor * 0.2 * random.nextDouble(2),
                    MotionErrors.classes(range, history)));
        }

        MotionErrors errors = fit.fit();

        double near = errors.factor(10, TrackHistory.CERTAIN);
        assertThat(new double[] {
                    near * errors.along(2),
                    near * errors.across(2) * 10,
                    errors.factor(50, TrackHistory.CERTAIN) / near,
                    errors.factors().get(3),
                    errors.factors().get(4)
                })
                .containsExactly(new double[] {5, 2, 2, 1.5, 3}, within(0.1));
    }

    @Test
    void readsFilesAsWindowsSavesThem(@TempDir Path folder) throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            Path file = Files.writeString(folder.resolve("a"), "\uFEFF" + FORMAT_2.replace("\n", "\r\n"), charset);
            assertThat(CalibrationStore.read(file, "some sensor").text()).isEqualTo(FORMAT_2);
        }
    }

    @Test
    void refusesAnotherPerceptionANewerFormatAndDisorder() {
        assertThatThrownBy(() -> Calibration.parse("a", FORMAT_1, "other"))
                .hasMessageContaining("a:2: made for 'some sensor', but this run uses 'other'");
        assertThatThrownBy(() -> Calibration.parse("a", FORMAT_1.replace(": 1", ": 3"), "some sensor"))
                .hasMessageContaining("a:1: not a calibration in format 1");
        assertThatThrownBy(() -> Calibration.parse("a", FORMAT_1.replace("-0.5", "0.5"), "some sensor"))
                .hasMessageContaining("a:3: expected the quantiles in rising order");
    }

    @Property(seed = "1", tries = 100)
    void damagedTextIsReadOrRefusedButNeverCrashes(@ForAll @IntRange(max = 290) int at, @ForAll char damage) {
        String text = FORMAT_2.substring(0, at) + damage + FORMAT_2.substring(at + 1);
        Throwable fault = catchThrowable(() -> Calibration.parse("a", text, "some sensor"));
        assertThat(fault == null || fault instanceof InputException)
                .as("%s", fault)
                .isTrue();
    }

    @Test
    void normalErrorsGiveTheNormalInterval() {
        DistanceErrors errors = new DistanceErrors();
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            errors.add(i % 5, 1 + 2 * random.nextGaussian());
        }
        Calibration calibration = errors.fit("normal");
        assertThat(calibration.interval(3).low()).isCloseTo(1 - 2 * 1.645, within(0.08));
        assertThat(calibration.interval(3).high()).isCloseTo(1 + 2 * 1.645, within(0.08));
        assertThat(errors.spread(3).mean()).isCloseTo(1, within(0.05));
        assertThat(errors.spread(3).deviation()).isCloseTo(2, within(0.05));
        assertThat(errors.heldBy(Calibration.parse("a", FORMAT_1, "some sensor"), 0))
                .as("the normal distribution between -0.75 and 0.125 deviations")
                .isCloseTo(0.323, within(0.01));
    }

    @Test
    void tooFewErrorsAreRefused() {
        assertThatThrownBy(() -> new DistanceErrors().fit("none")).hasMessageContaining("only 0 errors");
    }

    @Test
    void theQuickFitHoldsInOtherScenes() {
        LongFunction<Perception> factory = seed -> Perception.noisy(60, SensorFaults.scaled(2), seed);
        Calibration calibration = CalibrationStore.of(factory);
        DistanceErrors heldOut = QuickCalibrator.errors(factory, 7);
        for (int step = 0; step < Perception.FRAMES; step++) {
            assertThat(heldOut.heldBy(calibration, step)).isBetween(0.85, 0.95);
        }
    }

    @Test
    void aPerceptionThatMissesEverythingHasOnlyNegativeErrorsAndOneThatInventsOnlyPositive() {
        assertThat(errorsOf(false, true)).isNotEmpty().allMatch(error -> error < 0);
        assertThat(errorsOf(true, false)).isNotEmpty().allMatch(error -> error > 0);
        assertThat(errorsOf(true, true)).isNotEmpty().allMatch(error -> Math.abs(error) < 0.3);
    }

    /** The errors about a car that keeps 15 m ahead of the ego. */
    private static List<Double> errorsOf(boolean seen, boolean there) {
        ArcRoute route = new ArcRoute(0, 1000, 1, 0);
        Actor car = new Actor("Car", "car", Actor.Category.CAR, new Box(0, 0, 0.7, 4.6, 1.8, 1.4));
        List<Double> errors = new ArrayList<>();
        ErrorSampler sampler = new ErrorSampler(1, (step, error) -> errors.add(error), null);
        Perception perception = Perception.exact(60, false);
        for (int tick = 0; tick < 30; tick++) {
            double s = tick;
            Function<Boolean, Observation> world = with -> new ObservationSnapshot(
                    s / 10,
                    route.state(car, s, 0, 10, 0, 0),
                    route,
                    new Route.Frenet(s, 0),
                    10,
                    with ? List.of(route.state(car, s + 15, 0, 10, 0, 0)) : List.of(),
                    List.of());
            perception.predict(world.apply(seen));
            sampler.add(
                    perception.tracks(), world.apply(there), world.apply(there).objects());
        }
        return errors;
    }
}
