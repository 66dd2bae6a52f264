package dev.roadtest.reports.picture;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Drawing;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.Pose;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.RoadView;
import dev.roadtest.spi.RouteSignal;
import dev.roadtest.spi.SensedObjects;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A trace as the JSON that the replay's scripts draw. */
final class ReplayData {
    private ReplayData() {}

    static ObjectNode of(CaseResult result, Trace trace, ReplayOverlay overlay) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("start", overlay.start());
        ArrayNode marks = json.putArray("marks");
        overlay.marks()
                .forEach(mark -> marks.addObject()
                        .put("t", time(mark.time()))
                        .put("kind", TextFormats.spell(mark.kind()))
                        .put("label", mark.label()));
        GhostDrive ghost = overlay.ghost();
        if (ghost != null) {
            ghost(json.putObject("ghost"), ghost);
        }
        Map<String, Integer> actors = actors(json.putArray("actors"), trace.actors());
        ArrayNode lanes = json.putArray("lanes");
        for (RoadView.LaneStrip lane : trace.lanes()) {
            ObjectNode strip = lanes.addObject().put("type", lane.type());
            strip.putArray("marks").add(lane.innerMark()).add(lane.outerMark());
            points(strip.putArray("inner"), lane.inner());
            points(strip.putArray("outer"), lane.outer());
        }
        ArrayNode frames = json.putArray("frames");
        trace.frames().forEach(frame -> frame(frames.addObject(), frame, actors));
        drawings(frames, trace);
        ArrayNode signals = json.putArray("signals");
        for (Trace.TraceSignal signal : plotted(trace, overlay)) {
            ObjectNode plot =
                    signals.addObject().put("name", signal.name()).put("unit", TextFormats.unit(signal.unit()));
            ArrayNode values = plot.putArray("values");
            signal.values().forEach(value -> numbers(values, value));
            if (ghost != null && ghost.signals().containsKey(signal.name())) {
                ArrayNode others = plot.putArray("ghost");
                ghost.signals().getOrDefault(signal.name(), List.of()).forEach(value -> numbers(others, value));
            }
            result.checks().stream()
                    .filter(check -> check.name().equals("min-" + signal.name()) && Double.isFinite(check.limit()))
                    .forEach(check -> plot.put("limit", check.limit()));
        }
        return json;
    }

    /** The controls come first where they are what two drives are compared by. */
    private static List<Trace.TraceSignal> plotted(Trace trace, ReplayOverlay overlay) {
        GhostDrive ghost = overlay.ghost();
        Stream<Trace.TraceSignal> controls = trace.signals().stream()
                .filter(signal -> signal.name().startsWith("control_")
                        && ghost != null
                        && ghost.signals().containsKey(signal.name()))
                .filter(signal -> signal.values().stream().anyMatch(Double::isFinite));
        return Stream.concat(controls, SignalPlots.signals(trace).stream()).toList();
    }

    /** Returns the index of each, by name. */
    private static Map<String, Integer> actors(ArrayNode list, List<Actor> actors) {
        Map<String, Integer> indices = new HashMap<>();
        for (Actor actor : actors) {
            Box box = actor.box();
            indices.put(actor.name(), list.size());
            numbers(
                    list.addObject().put("name", actor.name()).putArray("box"),
                    box.centerX(),
                    box.centerY(),
                    box.length(),
                    box.width());
        }
        return indices;
    }

    private static void ghost(ObjectNode json, GhostDrive ghost) {
        Map<String, Integer> actors = actors(json.put("label", ghost.label()).putArray("actors"), ghost.actors());
        ArrayNode frames = json.putArray("frames");
        ghost.frames().forEach(frame -> states(frames.addObject(), frame.time(), frame.everyone(), actors));
    }

    private static void states(ObjectNode json, double time, List<ActorState> everyone, Map<String, Integer> actors) {
        ArrayNode states = json.put("t", time(time)).putArray("states");
        for (ActorState state : everyone) {
            Pose pose = state.pose();
            numbers(states.addArray().add(actors.get(state.name())), pose.x(), pose.y(), pose.heading(), state.speed());
        }
    }

    private static double time(double seconds) {
        return Math.round(seconds * 1e4) / 1e4;
    }

    private static void frame(ObjectNode json, Trace.TraceFrame frame, Map<String, Integer> actors) {
        states(json, frame.time(), frame.everyone(), actors);
        for (RouteSignal signal : frame.routeSignals()) {
            numbers(
                    json.withArrayProperty("routeSignals")
                            .addArray()
                            .add(signal.id())
                            .add(TextFormats.spell(signal.indication())),
                    signal.speedLimit(),
                    signal.place().x(),
                    signal.place().y(),
                    signal.place().heading());
        }
        SensedObjects sensed = frame.sensed();
        if (sensed != null) {
            sensed(json.putObject("sensed"), sensed);
        }
        if (!frame.plan().isEmpty()) {
            points(json.putArray("plan"), frame.plan());
        }
        Occupancy grid = frame.predicted();
        if (grid != null) {
            ObjectNode predicted =
                    json.putObject("predicted").put("cell", grid.cellSize()).put("ahead", grid.lookAhead());
            numbers(
                    predicted.putArray("corner"),
                    grid.corner().x(),
                    grid.corner().y());
            predicted.put("heading", grid.corner().heading());
            ArrayNode bars = predicted.putArray("bars");
            CellRectangle.of(grid)
                    .forEach(bar -> bars.add(bar.column())
                            .add(bar.row())
                            .add(bar.columns())
                            .add(bar.rows()));
        }
        for (Trace.CameraView view : frame.views()) {
            String jpeg = StandardCharsets.US_ASCII
                    .decode(Base64.getEncoder().encode(view.jpeg().duplicate()))
                    .toString();
            json.withArrayProperty("views").addArray().add(view.camera()).add(jpeg);
        }
        frame.events().forEach(event -> json.withArrayProperty("events").add(event));
    }

    private static void sensed(ObjectNode json, SensedObjects sensed) {
        numbers(json.putArray("view"), sensed.range(), sensed.fieldOfView());
        ArrayNode objects = json.putArray("objects");
        for (ActorState object : sensed.objects()) {
            Box box = object.actor().box();
            numbers(
                    objects.addArray().add(object.name()),
                    object.centerX(),
                    object.centerY(),
                    object.pose().heading(),
                    box.length(),
                    box.width());
        }
    }

    /** A plan that drew nothing gets an empty list, which clears what the last one drew. */
    private static void drawings(ArrayNode frames, Trace trace) {
        List<Double> planningTimes =
                trace.signal("planning_time").map(Trace.TraceSignal::values).orElse(List.of());
        boolean showing = false;
        for (int i = 0; i < frames.size(); i++) {
            List<Drawing> drawings = trace.frames().get(i).drawings();
            if (!drawings.isEmpty()
                    || (showing
                            && i < planningTimes.size()
                            && !planningTimes.get(i).isNaN())) {
                showing = !drawings.isEmpty();
                ArrayNode list = ((ObjectNode) frames.get(i)).putArray("drawings");
                drawings.forEach(drawing -> drawing(list.addObject(), drawing));
            }
        }
    }

    private static void drawing(ObjectNode json, Drawing drawing) {
        json.put("kind", drawing.kind().name())
                .put("label", drawing.label())
                .put("colour", String.format(Locale.ROOT, "#%06x", drawing.rgb() & 0xffffff));
        points(
                json.putArray("points"),
                drawing.points().stream()
                        .filter(point -> Double.isFinite(point.x() + point.y()))
                        .map(point -> new RoadView.GroundPoint(point.x(), point.y()))
                        .toList());
    }

    private static void points(ArrayNode list, List<RoadView.GroundPoint> points) {
        points.forEach(point -> numbers(list.addArray(), point.x(), point.y()));
    }

    /** In thousandths, which is finer than a screen shows. */
    private static void numbers(ArrayNode list, double... values) {
        for (double value : values) {
            if (Double.isFinite(value)) {
                list.add(Math.rint(value * 1000) / 1000);
            } else {
                list.addNull();
            }
        }
    }
}
