package dev.roadtest.benchmarks.risk;

import dev.roadtest.reports.picture.Svg;
import dev.roadtest.reports.picture.Svg.Viewport;
import dev.roadtest.reports.statistics.Estimate;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.RoadView.GroundPoint;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Collisions against progress, with a curve for each model and 95 % intervals both ways. */
final class RiskPlot {
    /** Okabe and Ito's colours, which stay apart for the colour-blind. */
    private static final List<String> COLOURS = List.of("#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7");

    private static final String GRID = "#d5d9de";
    private static final Viewport FRAME = new Viewport(64, 64, Svg.WIDTH - 96, 400);

    private final Svg svg = new Svg();
    private final PlotAxis across;
    private final PlotAxis up;

    /** In per cent, between whole steps. */
    private record PlotAxis(double low, double step, int steps) {
        static PlotAxis holding(double least, double most) {
            double step = DoubleStream.of(0.1, 0.2, 0.5, 1, 2, 5, 10)
                    .filter(size -> most - least <= 8 * size)
                    .findFirst()
                    .orElse(20);
            double low = Math.floor(least / step) * step;
            return new PlotAxis(low, step, (int) Math.max(1, Math.ceil((most - low) / step)));
        }

        double share(double value) {
            return (value - low) / (step * steps);
        }

        String label(int tick) {
            return TextFormats.number(low + tick * step);
        }
    }

    /** A label goes to the other side of a point that lies on one of these. */
    private final List<GroundPoint> labelled = new ArrayList<>();

    private RiskPlot(List<RunOutcomes> runs) {
        DoubleSummaryStatistics progress = runs.stream()
                .map(RiskPlot::progress)
                .flatMapToDouble(estimate -> DoubleStream.of(estimate.low(), estimate.value(), estimate.high()))
                .filter(Double::isFinite)
                .summaryStatistics();
        across = PlotAxis.holding(progress.getMin(), progress.getMax());
        up = PlotAxis.holding(
                0,
                runs.stream().mapToDouble(run -> collisions(run).high()).max().orElseThrow());
    }

    static String svg(List<RiskCurve> curves) {
        List<RunOutcomes> runs =
                curves.stream().flatMap(curve -> curve.runs().stream()).toList();
        RiskPlot plot = new RiskPlot(runs);
        plot.axes(runs.get(0).collisions().size());
        for (int i = 0; i < curves.size(); i++) {
            plot.curve(curves.get(i), COLOURS.get(i % COLOURS.size()), FRAME.x() + i * FRAME.width() / curves.size());
        }
        return plot.svg.finish((int) FRAME.bottom() + 50);
    }

    private void axes(int cases) {
        svg.text(
                FRAME.x(),
                20,
                "start",
                "Collisions against progress in " + cases + " hard cases, with 95 % intervals. Lower right is better.",
                "font-weight=\"bold\"");
        for (int i = 0; i <= across.steps(); i++) {
            double x = FRAME.x() + FRAME.width() * i / across.steps();
            svg.shape(List.of(new GroundPoint(x, FRAME.y()), new GroundPoint(x, FRAME.bottom())), "none", GRID, 1);
            svg.text(x, FRAME.bottom() + 17, "middle", across.label(i));
        }
        for (int i = 0; i <= up.steps(); i++) {
            double y = FRAME.bottom() - FRAME.height() * i / up.steps();
            svg.shape(List.of(new GroundPoint(FRAME.x(), y), new GroundPoint(FRAME.right(), y)), "none", GRID, 1);
            svg.text(FRAME.x() - 6, y + 4, "end", up.label(i));
        }
        svg.text(
                FRAME.middleX(), FRAME.bottom() + 38, "middle", "Progress in the false alarms, % of the desired speed");
        svg.text(-FRAME.middleY(), 20, "middle", "Cases with a collision, %", "transform=\"rotate(-90)\"");
    }

    private void curve(RiskCurve curve, String colour, double legendX) {
        dot(new GroundPoint(legendX + 4, 42), colour, "");
        svg.text(
                legendX + 14,
                46,
                "start",
                curve.sweep().name() + ", by " + curve.sweep().key());
        List<GroundPoint> line = new ArrayList<>();
        for (int i = 0; i < curve.runs().size(); i++) {
            Estimate x = progress(curve.runs().get(i));
            Estimate y = collisions(curve.runs().get(i));
            svg.shape(List.of(at(x.value(), y.low()), at(x.value(), y.high())), "none", colour, 0.35);
            if (Double.isFinite(x.low())) {
                svg.shape(List.of(at(x.low(), y.value()), at(x.high(), y.value())), "none", colour, 0.35);
            }
            GroundPoint point = at(x.value(), y.value());
            dot(point, colour, "progress " + x.words() + " %, collisions " + y.words() + " %");
            boolean taken =
                    labelled.stream().anyMatch(other -> Math.hypot(other.x() - point.x(), other.y() - point.y()) < 14);
            labelled.add(point);
            svg.text(
                    point.x() + (taken ? 6 : -6),
                    point.y() + (taken ? 14 : -6),
                    taken ? "start" : "end",
                    curve.sweep().values().get(i),
                    "font-size=\"11\" fill=\"" + colour + "\"");
            line.add(point);
        }
        svg.shape(line, "none", colour, 1);
    }

    private void dot(GroundPoint at, String colour, String tip) {
        svg.box(new Viewport(at.x() - 4, at.y() - 4, 8, 8), 4, 4, colour, "none", tip);
    }

    private GroundPoint at(double progress, double collisions) {
        return new GroundPoint(
                FRAME.x() + FRAME.width() * across.share(progress),
                FRAME.bottom() - FRAME.height() * up.share(collisions));
    }

    private static Estimate progress(RunOutcomes run) {
        return Estimate.ofRatio(run.progress()).within(0, 1).times(100);
    }

    private static Estimate collisions(RunOutcomes run) {
        return Estimate.ofShare(run.collisions()).times(100);
    }
}
