package dev.roadtest.benchmarks.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.reports.statistics.Estimate;
import dev.roadtest.reports.statistics.Ratio;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RiskArithmeticTest {
    private static final int CASES = 1000;

    @Test
    void theBaselineIsTheLowerHullOfTheMargins() {
        FixedMarginBaseline baseline =
                new FixedMarginBaseline(List.of(run(1, 0, 200), run(0.9, 0, 180), run(0.8, 0, 40), run(0.6, 0, 60)));
        // The margin at 0.9 lies above the line between its neighbours, and the slowest is worse in both ways.
        assertThat(baseline.collisionsAt(0.9)).isCloseTo(0.12, within(1e-9));
        assertThat(baseline.collisionsAt(0.85)).isCloseTo(0.08, within(1e-9));
        assertThat(baseline.collisionsAt(0.7)).isCloseTo(0.04, within(1e-9));
        assertThat(baseline.relativeCollisions(List.of(run(0.85, 0, 40))).value())
                .isCloseTo(0.5, within(1e-9));
        assertThat(baseline.relativeCollisions(List.of(run(0.85, 0, 40), run(0.9, 0, 120), run(0.5, 0, 999)))
                        .value())
                .isCloseTo(160.0 / 200, within(1e-9));
    }

    @Test
    void nothingIsExtrapolated() {
        FixedMarginBaseline baseline = new FixedMarginBaseline(List.of(run(0.9, 0, 100), run(0.8, 0, 50)));
        assertThat(baseline.relativeCollisions(List.of(run(0.95, 0, 10), run(0.7, 0, 10)))
                        .value())
                .isNaN();
    }

    /** Of 200 paired collisions 100 remain, so the ratio is a binomial share: 0.5 ± 1.96 √(0.25 / 200). */
    @Test
    void theIntervalKeepsCasesPaired() {
        FixedMarginBaseline baseline = new FixedMarginBaseline(List.of(run(1, 0, 200), run(0.5, 0, 200)));
        Estimate nested = baseline.relativeCollisions(List.of(run(0.75, 0, 100)));
        assertThat(nested.low()).isCloseTo(0.431, within(0.01));
        assertThat(nested.high()).isCloseTo(0.569, within(0.01));
        assertThat(baseline.relativeCollisions(List.of(run(0.75, 0, 200)))).isEqualTo(new Estimate(1, 1, 1));
    }

    /** In other cases than the baseline's, the logarithm of the ratio has the variance 1/100 + 1/200. */
    @Test
    void theIntervalIsWiderForCollisionsInOtherCases() {
        FixedMarginBaseline baseline = new FixedMarginBaseline(List.of(run(1, 0, 200), run(0.5, 0, 200)));
        Estimate apart = baseline.relativeCollisions(List.of(run(0.75, 500, 600)));
        assertThat(apart.low()).isCloseTo(0.5 * Math.exp(-1.96 * Math.sqrt(0.015)), within(0.015));
        assertThat(apart.high()).isCloseTo(0.5 * Math.exp(1.96 * Math.sqrt(0.015)), within(0.015));
    }

    @Test
    void theTestOfTwoBudgetsCountsOnlyCasesInWhichTheyDiffer() {
        RunOutcomes usual = run(1, 0, 51);
        RunOutcomes smallest = run(1, 1, 60);
        assertThat(usual.pValueAgainst(smallest)).isCloseTo(2 * 11.0 / 1024, within(1e-12));
        assertThat(usual.pValueAgainst(usual)).isEqualTo(1);
        assertThat(RiskTables.ofBudgets(usual, smallest, List.of("a=1")))
                .contains("| Default | 51 | 1 | 100.0 |", "| `a=1` | 59 | 9 | 100.0 |", "p = 0.021");
    }

    /** It collides in the cases from one index up to another. */
    private static RunOutcomes run(double progress, int from, int to) {
        return new RunOutcomes(
                IntStream.range(0, CASES)
                        .mapToObj(i -> new Ratio(i >= from && i < to ? 1 : 0, 1))
                        .toList(),
                Collections.nCopies(CASES, new Ratio(progress, 1)));
    }
}
