package dev.roadtest.reports.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinomialTest {
    @ParameterizedTest
    @CsvSource({"0, 59", "0, 100000", "1, 10", "7, 300", "19, 20"})
    void atTheBoundsTheBinomialTailIsFivePercent(int failures, int trials) {
        assertThat(atMost(failures, trials, Binomial.upperBound(failures, trials, 0.95)))
                .isCloseTo(0.05, within(1e-6));
        double lower = Binomial.lowerBound(failures, trials, 0.95);
        assertThat(failures == 0 ? lower : 0.95 - atMost(failures - 1, trials, lower))
                .isCloseTo(0, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"12, 10", "60, 20", "300, 59"})
    void theUpperBoundAlsoHoldsForASampleWithoutReplacement(int population, int drawn) {
        double[] bounds = IntStream.rangeClosed(0, drawn)
                .mapToDouble(seen -> Binomial.upperBound(seen, drawn, 0.95))
                .toArray();
        for (int failing = 0; failing <= population; failing++) {
            HypergeometricDistribution sample = new HypergeometricDistribution(null, population, failing, drawn);
            double rate = failing / (double) population;
            assertThat(IntStream.rangeClosed(0, drawn)
                            .filter(seen -> bounds[seen] < rate)
                            .mapToDouble(sample::probability)
                            .sum())
                    .isLessThanOrEqualTo(0.05);
        }
    }

    private static double atMost(int failures, int trials, double rate) {
        return IntStream.rangeClosed(0, failures)
                .mapToDouble(k -> CombinatoricsUtils.binomialCoefficientDouble(trials, k)
                        * Math.pow(rate, k)
                        * Math.pow(1 - rate, trials - k))
                .sum();
    }
}
