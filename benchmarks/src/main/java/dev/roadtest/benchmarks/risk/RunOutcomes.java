package dev.roadtest.benchmarks.risk;

import dev.roadtest.reports.statistics.Binomial;
import dev.roadtest.reports.statistics.Ratio;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Metric;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What one run did in each case. Runs that are compared hold the same cases in the same order.
 *
 * @param collisions 1 of 1 for a case with a collision, else 0 of 1
 * @param progress the mean speed over the desired one, of 1; or nothing of 0 where the case does not count
 */
record RunOutcomes(List<Ratio> collisions, List<Ratio> progress) {
    /** Both are shares from 0 to 1. */
    record TradeOff(double progress, double collisions) {}

    /**
     * Progress counts only in the false alarms in which no run collided. So it is taken on the same whole drives for all,
     * and neither a crash at speed nor a rightful stop enters it.
     */
    static <K> Map<K, RunOutcomes> paired(Map<K, List<CaseResult>> runs) {
        List<CaseResult> first = runs.values().iterator().next();
        runs.forEach((name, cases) -> {
            if (!ids(cases).equals(ids(first))) {
                throw new InputException("the run " + name + " has other cases than the rest");
            }
            cases.stream().filter(result -> result.fault() != null).findFirst().ifPresent(result -> {
                throw new BrokenException(name + ", " + result.info().id() + ": " + result.message());
            });
        });
        List<Boolean> counts = IntStream.range(0, first.size())
                .mapToObj(i -> parameter(first.get(i), "Hazard") == 0
                        && runs.values().stream()
                                .allMatch(cases -> cases.get(i).collisions().isEmpty()))
                .toList();
        if (!counts.contains(true)) {
            throw new InputException("no case can show progress; take a larger --sample");
        }
        Map<K, RunOutcomes> outcomes = new LinkedHashMap<>();
        runs.forEach((name, cases) -> outcomes.put(
                name,
                new RunOutcomes(
                        cases.stream()
                                .map(result -> new Ratio(result.collisions().isEmpty() ? 0 : 1, 1))
                                .toList(),
                        IntStream.range(0, cases.size())
                                .mapToObj(i -> counts.get(i) ? new Ratio(speedShare(cases.get(i)), 1) : Ratio.NONE)
                                .toList())));
        return outcomes;
    }

    TradeOff tradeOff() {
        return new TradeOff(Ratio.of(progress), Ratio.of(collisions));
    }

    /** The same for some cases, which may repeat. */
    TradeOff tradeOff(int[] cases) {
        return new TradeOff(ratio(progress, cases), ratio(collisions, cases));
    }

    /** The cases in which this run collides and the other does not. */
    long collisionsWithout(RunOutcomes other) {
        return IntStream.range(0, collisions.size())
                .filter(i ->
                        collisions.get(i).amount() > other.collisions.get(i).amount())
                .count();
    }

    /** McNemar's exact two-sided test of whether the two collide equally often. */
    double pValueAgainst(RunOutcomes other) {
        long mine = collisionsWithout(other);
        long theirs = other.collisionsWithout(this);
        return Math.min(1, 2 * Binomial.signTest(Math.max(mine, theirs), Math.min(mine, theirs)));
    }

    private static double ratio(List<Ratio> units, int[] cases) {
        double amount = 0;
        double exposure = 0;
        for (int i : cases) {
            amount += units.get(i).amount();
            exposure += units.get(i).exposure();
        }
        return amount / exposure;
    }

    /** Driving faster than desired earns nothing. */
    private static double speedShare(CaseResult result) {
        double distance = Objects.requireNonNull(result.metrics().get(Metric.DISTANCE));
        double duration = Objects.requireNonNull(result.metrics().get(Metric.DURATION));
        return Math.min(1, distance / duration / parameter(result, "EgoSpeed"));
    }

    private static double parameter(CaseResult result, String name) {
        return Double.parseDouble(
                Objects.requireNonNull(result.info().parameters().get(name), name));
    }

    private static List<String> ids(List<CaseResult> cases) {
        return cases.stream().map(result -> result.info().id()).toList();
    }
}
