package dev.roadtest.reports.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.reports.Made;
import dev.roadtest.spi.Metric;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PairedTestsTest {
    private static List<Made> repeats(int count, IntFunction<UnaryOperator<Made>> change) {
        return IntStream.range(0, count)
                .mapToObj(i -> change.apply(i).apply(Made.of("a#" + (i + 1))))
                .toList();
    }

    private static List<Made> gaps(double... gaps) {
        return repeats(gaps.length, i -> made -> made.with(Metric.MIN_GAP, gaps[i]));
    }

    @Test
    void reseedingAlarmsAtTheStatedRate() {
        // Holm's method gives 1 - (1 - 0.1 / 20)^20 = 0.095 for independent tests; the standard error is 0.009.
        assertThat(new Reseeding(4, 5, Reseeding.Noise.NORMAL, 0.1).alarms(1000, 0, 0))
                .isBetween(0.065, 0.12);
    }

    @Test
    void aChangeTooSlightForOneCaseShowsOverTheSuite() {
        assertThat(new Reseeding(24, 5, Reseeding.Noise.NORMAL, 0.01).alarms(20, 24, 0.8))
                .isGreaterThan(0.9);
    }

    @Test
    void thePValueIsStudents() {
        // Differences of 1, 2 and 3 give t = 2 sqrt(3), and with 2 degrees of freedom p = (1 - t / sqrt(2 + t²)) / 2.
        GateReport report = Reseeding.gate(Baseline.Rules.usual(), gaps(5, 5, 5), gaps(4, 3, 2));

        assertThat(report.passed()).isTrue();
        assertThat(report.findings().get(0).kind()).isEqualTo(Finding.Kind.WITHIN_NOISE);
        assertThat(report.findings().get(0).detail()).endsWith("p = 0.0371");
    }

    @Test
    void aCaseThatNoSeedMovesNeedsNoTest() {
        assertThat(Reseeding.gate(Baseline.Rules.usual(), gaps(2, 2), gaps(1.85, 1.85))
                        .passed())
                .isFalse();
    }

    @Test
    void aKnownIntermittentFailureMayMoveButNotSpread() {
        Baseline.Rules known = new Baseline.Rules(0.01, Map.of(), new TreeMap<>(Map.of("a", "ghosts")));
        IntFunction<List<Made>> failingFrom =
                first -> repeats(10, i -> made -> i >= first ? made.failing("goal") : made);
        List<Made> before = repeats(10, i -> made -> i == 0 ? made.failing("goal") : made);

        assertThat(Reseeding.gate(known, before, failingFrom.apply(8)).passed()).isTrue();
        assertThat(Reseeding.gate(known, before, failingFrom.apply(0)).check().message())
                .contains("Gate failed", "fails more often; p = 0.00195");
        assertThat(Reseeding.gate(Baseline.Rules.usual(), failingFrom.apply(10), before)
                        .passed())
                .isFalse();
    }

    @Test
    void aCollisionThatTheCriteriaAllowIsStillNew() {
        List<Made> now = repeats(10, i -> made -> i == 0 ? made.touching(1) : made);

        assertThat(Reseeding.gate(Baseline.Rules.usual(), repeats(10, i -> made -> made), now)
                        .check()
                        .message())
                .contains("Gate failed", "a new collision");
    }
}
