package dev.roadtest.benchmarks.performance;

import dev.roadtest.reports.text.TextFormats;
import java.util.Locale;

/**
 * One row of the table.
 *
 * @param measured the figures that the ratio is made of, in words
 * @param target the least ratio that is wanted
 * @param unit of both
 * @param mebibytes Roadtest's peak resident memory
 */
record PerformanceRow(String work, String measured, double ratio, double target, String unit, double mebibytes) {
    static final String HEADING = "| Row | Work | Measured | Ratio | Target | Peak memory |\n|---|---|---|---|---|---|";

    boolean meetsTarget() {
        return ratio >= target;
    }

    String markdown(int number) {
        return String.format(
                Locale.ROOT,
                "| %d | %s | %s | %s %s | %s, %s | %s MiB |",
                number,
                work,
                measured,
                TextFormats.number(ratio),
                unit,
                TextFormats.number(target),
                meetsTarget() ? "met" : "missed",
                TextFormats.number(mebibytes));
    }
}
