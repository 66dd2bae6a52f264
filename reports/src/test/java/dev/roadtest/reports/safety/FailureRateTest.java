package dev.roadtest.reports.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureRateTest {
    @ParameterizedTest
    @CsvSource({"0, 59", "0, 100000", "1, 10", "7, 300", "19, 20"})
    void atTheBoundsTheBinomialTailIsFivePercent(int failures, int trials) {
        assertThat(atMost(failures, trials, FailureRate.upperBound(failures, trials, 0.95)))
                .isCloseTo(0.05, within(1e-6));
        double lower = FailureRate.lowerBound(failures, trials, 0.95);
        assertThat(failures == 0 ? lower : 0.95 - atMost(failures - 1, trials, lower))
                .isCloseTo(0, within(1e-6));
    }

    private static double atMost(int failures, int trials, double rate) {
        return IntStream.rangeClosed(0, failures)
                .mapToDouble(k -> CombinatoricsUtils.binomialCoefficientDouble(trials, k)
                        * Math.pow(rate, k)
                        * Math.pow(1 - rate, trials - k))
                .sum();
    }
}
