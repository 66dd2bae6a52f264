package dev.roadtest.reports.diff;

import dev.roadtest.api.ActorState;
import dev.roadtest.reports.picture.ReplayMark;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.RoadView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds where two drives of one case part. Ticks are paired by their time, so the runs may have different steps. */
final class Divergence {
    /** In a figure's own unit: above what storing it in 32 bits can change, and far below what a driver would notice. */
    private static final double SAME = 2e-6;

    /** m; a plan's points are stored less exactly. */
    private static final double SAME_PLAN = 1e-3;

    /** m from which two egos can be told apart in a picture. */
    private static final double VISIBLE = 0.5;

    /** The m/s² and the rad by which controls differ where they do so clearly. */
    private static final double CLEAR_ACCELERATION = 0.3;

    private static final double CLEAR_STEERING = 0.01;

    private final Trace before;
    private final Trace now;
    private final List<TickPair> pairs = new ArrayList<>();

    /** The indices of one instant in both traces. */
    private record TickPair(int before, int now) {}

    /** Takes traces with at least one frame each. */
    Divergence(Trace before, Trace now) {
        this.before = before;
        this.now = now;
        for (int i = 0; i < now.frames().size(); i++) {
            double time = now.frames().get(i).time();
            int other = before.indexAt(time);
            if (Math.abs(before.frames().get(other).time() - time) < 1e-6) {
                pairs.add(new TickPair(other, i));
            }
        }
    }

    /** The first tick on which anything that moves differs, or the planner's controls do. */
    Optional<ReplayMark> first() {
        return pairs.stream()
                .flatMap(pair -> others(pair)
                        .or(() -> ego(pair))
                        .or(() -> controls(pair, SAME, SAME).map(text -> "The planner first acts differently: " + text))
                        .map(text ->
                                new ReplayMark(time(pair), ReplayMark.MarkKind.DIFFERENCE, "first difference", text))
                        .stream())
                .findFirst();
    }

    /** The first tick on which the controls differ by enough to feel, if that is after a time. */
    Optional<ReplayMark> firstClear(double time) {
        return pairs.stream()
                .flatMap(pair -> controls(pair, CLEAR_ACCELERATION, CLEAR_STEERING)
                        .map(text -> new ReplayMark(
                                time(pair),
                                ReplayMark.MarkKind.DIFFERENCE,
                                "first large difference",
                                "The first large difference: " + text))
                        .stream())
                .findFirst()
                .filter(mark -> mark.time() > time);
    }

    /** When the plans first differ, if that is before a time, and when the egos are first visibly apart. */
    List<ReplayMark> around(double time) {
        Optional<ReplayMark> plans = first(
                pair -> time(pair) < time && plansDiffer(pair),
                "plans differ",
                "The plans differ from here on, though the controls are still the same");
        Optional<ReplayMark> apart = first(
                pair -> distance(earlier(pair).ego(), later(pair).ego()) >= VISIBLE,
                VISIBLE + " m apart",
                "The two egos are " + VISIBLE + " m apart");
        return Stream.concat(plans.stream(), apart.stream()).toList();
    }

    private Optional<ReplayMark> first(Predicate<TickPair> condition, String label, String text) {
        return pairs.stream()
                .filter(condition)
                .findFirst()
                .map(pair -> new ReplayMark(time(pair), ReplayMark.MarkKind.NOTE, label, text));
    }

    private Optional<String> others(TickPair pair) {
        Map<String, ActorState> left = new LinkedHashMap<>();
        earlier(pair).others().forEach(other -> left.put(other.name(), other));
        for (ActorState other : later(pair).others()) {
            ActorState twin = left.remove(other.name());
            if (twin == null || differ(twin, other)) {
                return Optional.of(changedWorld(other.name()));
            }
        }
        return left.keySet().stream().findFirst().map(Divergence::changedWorld);
    }

    private static String changedWorld(String actor) {
        return actor
                + " moves differently before the planner acts differently, so look at the scenario, the seed and the settings";
    }

    private Optional<String> ego(TickPair pair) {
        return differ(earlier(pair).ego(), later(pair).ego())
                ? Optional.of(
                        "The ego moves differently though no control has differed, so look at the scenario, the vehicle and the simulator")
                : Optional.empty();
    }

    /** Takes by how much each may differ unmentioned. */
    private Optional<String> controls(TickPair pair, double acceleration, double steering) {
        return Stream.of(control(pair, "acceleration", acceleration), control(pair, "steering", steering))
                .flatMap(Optional::stream)
                .reduce((first, second) -> first + ", and " + second);
    }

    private Optional<String> control(TickPair pair, String name, double allowed) {
        Trace.TraceSignal signal = now.signal("control_" + name).orElseThrow();
        double is = signal.values().get(pair.now());
        double was = before.signal(signal.name()).orElseThrow().values().get(pair.before());
        if (Math.abs(is - was) <= allowed || (Double.isNaN(is) && Double.isNaN(was))) {
            return Optional.empty();
        }
        DoubleFunction<String> shown =
                value -> Double.isNaN(value) ? "none" : TextFormats.quantity(value, signal.unit());
        return Optional.of(
                shown.apply(is).equals(shown.apply(was))
                        ? name + " differs by " + shown.apply(is - was)
                        : name + " " + shown.apply(is) + " in place of " + shown.apply(was));
    }

    private boolean plansDiffer(TickPair pair) {
        List<RoadView.GroundPoint> a = earlier(pair).plan();
        List<RoadView.GroundPoint> b = later(pair).plan();
        return a.size() != b.size()
                || IntStream.range(0, a.size())
                        .anyMatch(i -> Math.hypot(
                                        a.get(i).x() - b.get(i).x(),
                                        a.get(i).y() - b.get(i).y())
                                > SAME_PLAN);
    }

    private static boolean differ(ActorState a, ActorState b) {
        return distance(a, b) > SAME || Math.abs(a.speed() - b.speed()) > SAME * Math.max(1, Math.abs(a.speed()));
    }

    private static double distance(ActorState a, ActorState b) {
        return Math.hypot(a.pose().x() - b.pose().x(), a.pose().y() - b.pose().y());
    }

    private double time(TickPair pair) {
        return later(pair).time();
    }

    private Trace.TraceFrame earlier(TickPair pair) {
        return before.frames().get(pair.before());
    }

    private Trace.TraceFrame later(TickPair pair) {
        return now.frames().get(pair.now());
    }
}
