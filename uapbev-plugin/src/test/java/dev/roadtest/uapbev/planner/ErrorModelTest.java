package dev.roadtest.uapbev.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.uapbev.calibration.Calibration;
import dev.roadtest.uapbev.calibration.MotionErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class ErrorModelTest {
    @Test
    void theReducedSetOfANormalDistributionIsGaussAndHermites() {
        NormalDistribution normal = new NormalDistribution();
        ReducedSet set = ReducedSet.of(
                IntStream.range(0, 50_000)
                        .mapToDouble(i -> normal.inverseCumulativeProbability((i + 0.5) / 50_000))
                        .toArray(),
                3);

        assertThat(set.values()).containsExactly(new double[] {-Math.sqrt(3), 0, Math.sqrt(3)}, within(0.01));
        assertThat(set.weights()).containsExactly(new double[] {1 / 6.0, 2 / 3.0, 1 / 6.0}, within(0.01));
    }

    @Property(seed = "1", tries = 30)
    void aReducedSetHasTheSameMoments(@ForAll long seed) {
        double[] samples = new Random(seed)
                .doubles(40)
                .map(one -> Math.max(0, -2 * Math.log(one) - 1))
                .toArray();
        ReducedSet set = ReducedSet.of(samples, 3);

        for (int power = 0; power <= 5; power++) {
            int n = power;
            double expected = Arrays.stream(samples)
                    .map(one -> Math.pow(one, n))
                    .average()
                    .orElseThrow();
            assertThat(IntStream.range(0, 3)
                            .mapToDouble(i -> set.weights()[i] * Math.pow(set.values()[i], n))
                            .sum())
                    .isCloseTo(expected, within(1e-6 * expected));
        }
    }

    @Test
    void equalValuesAreOne() {
        assertThat(ReducedSet.of(new double[] {2, 2, 2, 2}, 3).values()).containsExactly(2);
    }

    @Test
    void aGaussianKeepsTheErrorsMomentsAndLosesTheirTail() {
        List<Double> skewed = new ArrayList<>(Collections.nCopies(50, 0.0));
        skewed.set(0, -5.0);
        MotionErrors motion = new MotionErrors(
                List.of(), List.of(), List.of(), skewed.stream().map(Math::abs).toList());
        Calibration calibration = new Calibration("", List.of(skewed), motion);

        assertThat(UncertaintyModel.GAUSSIAN.errors(calibration, 0)[0][0]).isCloseTo(-0.1 - 2.326 * 0.7, within(0.01));
        assertThat(UncertaintyModel.EMPIRICAL.errors(calibration, 0)[0][0]).isEqualTo(-5);
        assertThat(UncertaintyModel.NONE.errors(calibration, 0)[0]).containsOnly(0);
        assertThat(UncertaintyModel.GAUSSIAN.growths(motion)[99]).isCloseTo(2.576 * Math.sqrt(0.5), within(0.01));
        assertThat(UncertaintyModel.EMPIRICAL.growths(motion)).contains(5);
    }
}
