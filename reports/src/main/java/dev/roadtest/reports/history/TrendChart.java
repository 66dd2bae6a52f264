package dev.roadtest.reports.history;

import dev.roadtest.reports.text.MarkupEscaper;
import dev.roadtest.reports.text.TextFormats;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Figures over builds, as SVG. */
final class TrendChart {
    private static final int WIDTH = 440;
    private static final int HEIGHT = 190;
    private static final int LEFT = 50;
    private static final int RIGHT = WIDTH - 20;
    private static final int TOP = 46;
    private static final int BOTTOM = HEIGHT - 26;

    private static final int SPARK_WIDTH = 90;
    private static final int SPARK_HEIGHT = 22;

    private TrendChart() {}

    /** A value for each build, NaN where it has none. */
    record TrendLine(String name, String colour, List<Double> values) {}

    /** With axes that include 0, a legend, and each value as a tip. */
    static String draw(String title, List<BuildRecord> builds, List<TrendLine> lines) {
        DoubleSummaryStatistics range = range(lines.stream().flatMap(line -> line.values().stream()));
        double low = -roundedUp(-range.getMin());
        double high = range.getMax() > low ? roundedUp(range.getMax()) : low + 2;
        DoubleUnaryOperator y = value -> BOTTOM - (BOTTOM - TOP) * (value - low) / (high - low);
        IntToDoubleFunction x = i ->
                builds.size() == 1 ? (LEFT + RIGHT) / 2.0 : LEFT + 8 + (RIGHT - LEFT - 16.0) * i / (builds.size() - 1);
        StringBuilder svg = start(WIDTH, HEIGHT, title);
        svg.append(text(0, 15, "start", "#1d232b", TextFormats.cut(title, 55))
                .replace("<text", "<text font-weight=\"600\""));
        for (double level : List.of(low, (low + high) / 2, high)) {
            svg.append(String.format(
                    Locale.ROOT, "<path d=\"M%d %.1fH%d\" stroke=\"#dde1e6\"/>", LEFT, y.applyAsDouble(level), RIGHT));
            svg.append(text(LEFT - 6, y.applyAsDouble(level) + 4, "end", "#56606c", TextFormats.number(level)));
        }
        for (int i = builds.size() - 1; i >= 0; i -= (builds.size() + 5) / 6) {
            svg.append(text(
                    x.applyAsDouble(i),
                    HEIGHT - 8,
                    "middle",
                    "#56606c",
                    "#" + builds.get(i).number()));
        }
        for (int k = lines.size() - 1; k >= 0; k--) {
            TrendLine line = lines.get(k);
            svg.append(text(LEFT + 90.0 * k, 34, "start", line.colour(), "● " + line.name()))
                    .append(path(line, x, y));
            for (int i = 0; i < builds.size(); i++) {
                double value = line.values().get(i);
                if (!Double.isNaN(value)) {
                    svg.append(String.format(
                            Locale.ROOT,
                            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\" fill=\"%s\"><title>%s</title></circle>",
                            x.applyAsDouble(i),
                            y.applyAsDouble(value),
                            line.colour(),
                            MarkupEscaper.escape(
                                    builds.get(i).name() + ", " + line.name() + ": " + TextFormats.number(value))));
                }
            }
        }
        return svg + "</svg>";
    }

    /** A line alone, for a table's cell. It spans at least a tenth of its values, so that a tiny change looks tiny. */
    static String sparkline(TrendLine line) {
        DoubleSummaryStatistics range = range(line.values().stream());
        double middle = (range.getMin() + range.getMax()) / 2;
        double span = Math.max(range.getMax() - range.getMin(), Math.max(1e-3, Math.abs(middle) / 10));
        return start(SPARK_WIDTH, SPARK_HEIGHT, line.name())
                + path(
                        line,
                        i -> 2
                                + (SPARK_WIDTH - 4.0)
                                        * i
                                        / Math.max(1, line.values().size() - 1),
                        value -> SPARK_HEIGHT / 2.0 - (SPARK_HEIGHT - 4) * (value - middle) / span)
                + "</svg>";
    }

    /** To an even first digit, so that the line halfway has a round number too; 0 for anything below. */
    private static double roundedUp(double value) {
        if (value <= 0) {
            return 0;
        }
        double step = 2 * Math.pow(10, Math.floor(Math.log10(value * 0.999)));
        return Math.ceil(value / step) * step;
    }

    private static DoubleSummaryStatistics range(Stream<Double> values) {
        return values.mapToDouble(Double::doubleValue).filter(Double::isFinite).summaryStatistics();
    }

    private static StringBuilder start(int width, int height, String label) {
        return new StringBuilder("<svg role=\"img\" aria-label=\"" + MarkupEscaper.escape(label) + "\" width=\"" + width
                + "\" height=\"" + height + "\" viewBox=\"0 0 " + width + " " + height + "\" font-size=\"13\">");
    }

    private static String path(TrendLine line, IntToDoubleFunction x, DoubleUnaryOperator y) {
        StringBuilder steps = new StringBuilder();
        for (int i = 0; i < line.values().size(); i++) {
            double value = line.values().get(i);
            if (!Double.isNaN(value)) {
                boolean joined = i > 0 && !Double.isNaN(line.values().get(i - 1));
                steps.append(String.format(
                        Locale.ROOT,
                        joined ? "L%.1f %.1f" : "M%.1f %.1fh0",
                        x.applyAsDouble(i),
                        y.applyAsDouble(value)));
            }
        }
        return "<path d=\"" + steps + "\" fill=\"none\" stroke-width=\"1.8\" stroke-linecap=\"round\" stroke=\""
                + line.colour() + "\"/>";
    }

    private static String text(double x, double y, String anchor, String colour, String text) {
        return String.format(
                Locale.ROOT,
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
                x,
                y,
                anchor,
                colour,
                MarkupEscaper.escape(text));
    }
}
