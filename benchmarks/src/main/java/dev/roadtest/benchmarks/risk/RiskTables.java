package dev.roadtest.benchmarks.risk;

import dev.roadtest.reports.statistics.Estimate;
import dev.roadtest.reports.statistics.Ratio;
import java.util.List;
import java.util.Locale;

/** The benchmark's figures as Markdown. */
final class RiskTables {
    private RiskTables() {}

    /** The first curve is the fixed margin's. */
    static String ofModels(List<RiskCurve> curves) {
        FixedMarginBaseline baseline = new FixedMarginBaseline(curves.get(0).runs());
        RunOutcomes any = curves.get(0).runs().get(0);
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                """
                %d cases. Progress is the mean speed over the desired one, in the %.0f false alarms in which no run \
                collided. Intervals are 95 %%.

                | Model | Setting | Progress, %% | Collisions | Best fixed margin's at that progress | Ratio |
                |---|---|---|---|---|---|
                """,
                any.collisions().size(),
                Ratio.sum(any.progress()).exposure()));
        for (RiskCurve curve : curves) {
            for (int i = 0; i < curve.runs().size(); i++) {
                RunOutcomes run = curve.runs().get(i);
                double expected = baseline.collisionsAt(run.tradeOff().progress())
                        * run.collisions().size();
                text.append(String.format(
                        Locale.ROOT,
                        "| %s | `%s=%s` | %s | %.0f | %s | %s |\n",
                        curve.sweep().name(),
                        curve.sweep().key(),
                        curve.sweep().values().get(i),
                        words(Estimate.ofRatio(run.progress()).within(0, 1).times(100), 1),
                        Ratio.sum(run.collisions()).amount(),
                        baseline.covers(run) ? number(expected, 1) : "outside the margins' range",
                        curve.equals(curves.get(0)) ? "" : words(baseline.relativeCollisions(List.of(run)), 2)));
            }
        }
        text.append(
                        "\n| Model | Settings within the margins' range | Their collisions over the best fixed margin's |\n")
                .append("|---|---|---|\n");
        for (RiskCurve curve : curves.subList(1, curves.size())) {
            text.append(String.format(
                    Locale.ROOT,
                    "| %s | %d of %d | %s |\n",
                    curve.sweep().name(),
                    curve.runs().stream().filter(baseline::covers).count(),
                    curve.runs().size(),
                    words(baseline.relativeCollisions(curve.runs()), 2)));
        }
        return text.toString();
    }

    /** {@code settings} are those of the smallest budget. */
    static String ofBudgets(RunOutcomes usual, RunOutcomes smallest, List<String> settings) {
        return String.format(
                Locale.ROOT,
                """
                | Search budget | Collisions | Of those, in cases where the other has none | Progress, %% |
                |---|---|---|---|
                %s%s
                For the collisions, McNemar's exact two-sided test gives p = %.2g. The smaller budget changes progress by \
                %s points.
                """,
                budgetRow("Default", usual, smallest),
                budgetRow("`" + String.join(" ", settings) + "`", smallest, usual),
                usual.pValueAgainst(smallest),
                words(
                        Estimate.ofDifference(smallest.progress(), usual.progress())
                                .times(100),
                        2));
    }

    private static String budgetRow(String name, RunOutcomes run, RunOutcomes other) {
        return String.format(
                Locale.ROOT,
                "| %s | %.0f | %d | %.1f |\n",
                name,
                Ratio.sum(run.collisions()).amount(),
                run.collisionsWithout(other),
                100 * run.tradeOff().progress());
    }

    private static String words(Estimate estimate, int digits) {
        return Double.isNaN(estimate.value())
                ? "-"
                : number(estimate.value(), digits) + " (" + number(estimate.low(), digits) + " to "
                        + number(estimate.high(), digits) + ")";
    }

    private static String number(double value, int digits) {
        return Double.isInfinite(value) ? "infinite" : String.format(Locale.ROOT, "%." + digits + "f", value);
    }
}
