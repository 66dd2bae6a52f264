package dev.roadtest.reports.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EstimateTest {
    private static List<Ratio> each(double... amounts) {
        return Arrays.stream(amounts).mapToObj(amount -> new Ratio(amount, 1)).toList();
    }

    @Test
    void meansAndPairedDifferencesHaveStudentsInterval() {
        // The quantile for 2 degrees of freedom is 4.303, and the standard error 1 / sqrt(3).
        assertThat(Estimate.ofRatio(each(1, 2, 3)).words()).isEqualTo("2 (-0.484 to 4.48)");
        assertThat(Estimate.ofDifference(each(11, 52, 93), each(10, 50, 90)).words())
                .isEqualTo("2 (-0.484 to 4.48)");
        assertThat(Estimate.ofRatio(each(1)).words()).isEqualTo("1");
        assertThat(Estimate.ofRatio(each()).words()).isEqualTo("–");
    }

    @Test
    void noEventStillLeavesRoom() {
        assertThat(Estimate.ofRate(each(0, 0), 1).high()).isCloseTo(-Math.log(0.025) / 2, within(1e-6));
        assertThat(Estimate.ofRate(each(1, 0), 1).low()).isCloseTo(-Math.log(0.975) / 2, within(1e-6));
        assertThat(Estimate.ofShare(each(1, 1, 1, 1)).low()).isCloseTo(Math.pow(0.025, 0.25), within(1e-9));
    }

    @Test
    void aRatiosIntervalCoversTheTruthNineteenTimesInTwenty() {
        SplittableRandom random = new SplittableRandom(1);
        long covered = IntStream.range(0, 2000)
                .mapToObj(i -> Estimate.ofRatio(random.doubles(40, 1, 5)
                        .mapToObj(length -> new Ratio(length * (3 + random.nextGaussian()), length))
                        .toList()))
                .filter(estimate -> estimate.low() <= 3 && estimate.high() >= 3)
                .count();

        assertThat(covered / 2000.0).isBetween(0.93, 0.965);
    }
}
