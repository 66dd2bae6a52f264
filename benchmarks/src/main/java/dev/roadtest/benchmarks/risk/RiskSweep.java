package dev.roadtest.benchmarks.risk;

import java.util.List;

/**
 * One risk model, and the values of the setting that makes it more or less careful.
 *
 * @param choice the setting that selects the model, as KEY=VALUE
 * @param key the swept setting
 */
record RiskSweep(String name, String choice, String key, List<String> values) {
    /** What is run. The first is the fixed margin, against which the others are judged. */
    static final List<RiskSweep> ALL = List.of(
            of("margin", "uapbev.margin", "0", "0.7", "0.9", "1.1", "1.25", "1.4", "1.6"),
            of("mmd", "uapbev.risk-level", "0.04", "0.1", "0.2", "0.4"),
            of("cvar", "uapbev.risk-level", "0.25", "0.6", "1"),
            of("paper", "uapbev.margin", "0", "1.2"));

    /** The search budget that is compared with the default one. */
    static final List<String> SMALLEST_BUDGET = List.of("uapbev.samples=16", "uapbev.iterations=1");

    List<String> settings(String value) {
        return List.of(choice, key + "=" + value);
    }

    private static RiskSweep of(String name, String key, String... values) {
        return new RiskSweep(name, "uapbev.risk=" + name, key, List.of(values));
    }
}
