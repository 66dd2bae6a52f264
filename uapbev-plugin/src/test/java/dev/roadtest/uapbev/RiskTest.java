package dev.roadtest.uapbev;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RiskTest {
    @Test
    void theFastMmdEqualsTheDoubleSum() {
        double[] f = new Random(1)
                .doubles(100, -2, 3)
                .map(value -> Math.max(0, value))
                .toArray();
        double expected = 1;
        for (double a : f) {
            expected -= 2 * Math.exp(-Risk.GAMMA * a * a) / f.length;
            for (double b : f) {
                expected += Math.exp(-Risk.GAMMA * (a - b) * (a - b)) / (f.length * f.length);
            }
        }

        assertThat(Risk.mmd(f)).isCloseTo(expected, within(1e-6));
    }
}
