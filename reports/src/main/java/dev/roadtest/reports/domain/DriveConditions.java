package dev.roadtest.reports.domain;

import dev.roadtest.api.ActorState;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.reports.trace.LaneCurvature;
import dev.roadtest.reports.trace.Trace;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The conditions on each tick of a trace. What the trace does not tell is NaN, and so is in no cell. */
final class DriveConditions {
    /** The visual range in m below which meteorologists speak of fog. */
    private static final double FOG = 1000;

    private final Trace trace;
    private final double reach;
    private final Map<String, List<Double>> columns = new HashMap<>();
    private final LaneCurvature curvature;

    /** Takes the metres within which an actor's kind counts. */
    DriveConditions(Trace trace, double reach) {
        this.trace = trace;
        this.reach = reach;
        trace.signals().forEach(signal -> columns.put(signal.name(), signal.values()));
        curvature = new LaneCurvature(trace.lanes());
    }

    /** The ticks from which the planner drove to the next one. */
    IntStream drivenTicks() {
        return IntStream.range(0, trace.frames().size() - 1)
                .filter(tick -> !Double.isNaN(value("control_acceleration", tick)));
    }

    /** Release 80a3c52 stored no environment. */
    boolean lacks(DomainDimension dimension) {
        return !columns.containsKey("visual_range")
                && Set.of(DomainDimension.WEATHER, DomainDimension.LIGHT, DomainDimension.FRICTION)
                        .contains(dimension);
    }

    /** Tells which cells of a dimension hold on a tick. Rain and fog can both. */
    Predicate<DomainCell> at(int tick, DomainDimension dimension) {
        ActorState ego = trace.frames().get(tick).ego();
        return switch (dimension) {
            case SPEED -> range(Math.abs(ego.speed()));
            case GAP -> range(value("gap", tick));
            case CURVATURE -> range(curvature.at(ego.pose()));
            case FRICTION -> range(value("friction", tick));
            case WEATHER ->
                named("rain", value("precipitation", tick) > 0)
                        .or(named("fog", value("visual_range", tick) < FOG))
                        .or(named("clear", value("precipitation", tick) == 0 && value("visual_range", tick) >= FOG));
            case LIGHT ->
                named("day", value("sun_elevation", tick) > 0).or(named("night", value("sun_elevation", tick) <= 0));
            case ACTOR ->
                named(
                        nearest(tick)
                                .map(other -> TextFormats.spell(other.actor().category()))
                                .orElse(""),
                        value("gap", tick) <= reach);
        };
    }

    /** The one that the stored gap is to, which a vehicle on a bridge above the ego is not. */
    private Optional<ActorState> nearest(int tick) {
        Trace.TraceFrame frame = trace.frames().get(tick);
        double gap = value("gap", tick);
        return frame.others().stream()
                .min(Comparator.comparingDouble(other ->
                        Math.abs(Math.min(cornerGap(frame.ego(), other), cornerGap(other, frame.ego())) - gap)));
    }

    /** From one actor's box to the nearest corner of another's. */
    private static double cornerGap(ActorState one, ActorState other) {
        double cos = Math.cos(one.pose().heading());
        double sin = Math.sin(one.pose().heading());
        double turn = other.pose().heading() - one.pose().heading();
        double dx = other.centerX() - one.centerX();
        double dy = other.centerY() - one.centerY();
        double least = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < 4; corner++) {
            double along = other.actor().box().length() * (corner < 2 ? 0.5 : -0.5);
            double across = other.actor().box().width() * (corner % 2 == 0 ? 0.5 : -0.5);
            double x = dx * cos + dy * sin + along * Math.cos(turn) - across * Math.sin(turn);
            double y = dy * cos - dx * sin + along * Math.sin(turn) + across * Math.cos(turn);
            least = Math.min(
                    least,
                    Math.hypot(
                            Math.max(0, Math.abs(x) - one.actor().box().length() / 2),
                            Math.max(0, Math.abs(y) - one.actor().box().width() / 2)));
        }
        return least;
    }

    private static Predicate<DomainCell> range(double value) {
        return cell -> cell.holds(value);
    }

    private static Predicate<DomainCell> named(String name, boolean holds) {
        return cell -> holds && cell.name().equals(name);
    }

    private double value(String column, int tick) {
        List<Double> values = columns.get(column);
        return values == null ? Double.NaN : values.get(tick);
    }
}
