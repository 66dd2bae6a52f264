package dev.roadtest.reports.trace;

import static dev.roadtest.reports.trace.ArrowColumn.float32;
import static dev.roadtest.reports.trace.ArrowColumn.float64;
import static dev.roadtest.reports.trace.ArrowColumn.int32;
import static dev.roadtest.reports.trace.ArrowColumn.list;
import static dev.roadtest.reports.trace.ArrowColumn.struct;
import static dev.roadtest.reports.trace.ArrowColumn.structs;
import static dev.roadtest.reports.trace.ArrowColumn.text;

import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Camera;
import dev.roadtest.api.Control;
import dev.roadtest.api.Drawing;
import dev.roadtest.api.Image;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Trajectory;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.CaseStart;
import dev.roadtest.spi.ReferenceDrive;
import dev.roadtest.spi.RoadView.GroundPoint;
import dev.roadtest.spi.RoadView.LaneStrip;
import dev.roadtest.spi.RouteSignal;
import dev.roadtest.spi.SensedObjects;
import dev.roadtest.spi.Tick;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The columns of a trace. Readers go by name, so adding a column needs no new version. */
final class TraceFormat {
    static final int VERSION = 1;
    static final String FORMAT_KEY = "roadtest.format";
    static final String EGO_KEY = "roadtest.ego";
    static final String ACTORS_KEY = "roadtest.actors";
    static final JsonMapper JSON = new JsonMapper();

    /** Enough to draw a plan; all of its points would outweigh the rest of the trace many times. */
    private static final int PLAN_POINTS = 12;

    private TraceFormat() {}

    /** A tick, with the lanes that came within reach on it and the images to keep. */
    record TraceRow(Tick tick, List<LaneStrip> lanes, List<Image> images) {
        ActorState ego() {
            return tick.ego();
        }

        double control(ToDoubleFunction<Control> part) {
            Control control = tick.control();
            return control == null ? Double.NaN : part.applyAsDouble(control);
        }
    }

    /** A planned point relative to its tick's time and ego position, which 32 bits hold well on any map. */
    private record RelativePlanPoint(double dt, double dx, double dy, double speed) {}

    static Map<String, String> metadata(CaseStart start) throws IOException {
        Map<String, String> metadata = new TreeMap<>();
        metadata.put(FORMAT_KEY, Integer.toString(VERSION));
        metadata.put("roadtest.case", start.info().id());
        metadata.put("roadtest.seed", Long.toString(start.info().seed()));
        metadata.put("roadtest.step", Double.toString(start.step()));
        metadata.put(EGO_KEY, start.ego().name());
        metadata.put(ACTORS_KEY, JSON.writeValueAsString(start.actors()));
        return metadata;
    }

    static List<ArrowColumn<TraceRow>> columns(List<CaseStart.PlannerChannel> channels) {
        List<ArrowColumn<TraceRow>> columns = new ArrayList<>();
        columns.add(float64("time", "s", row -> row.tick().time()));
        columns.addAll(state("ego_", TraceRow::ego));
        columns.add(float32("ego_yaw_rate", "rad/s", row -> row.ego().yawRate()));
        columns.add(float32("control_acceleration", "m/s^2", row -> row.control(Control::acceleration)));
        columns.add(float32("control_steering", "rad", row -> row.control(Control::steering)));
        columns.add(float32("gap", "m", row -> row.tick().gap()));
        columns.add(float32("ttc", "s", row -> row.tick().ttc()));
        columns.add(float32("headway", "s", row -> row.tick().headway()));
        columns.add(float32("jerk", "m/s^3", row -> row.tick().jerk()));
        columns.add(float32("planning_time", "s", row -> row.tick().planningTime()));
        columns.add(float32("visual_range", "m", row -> row.tick().environment().visualRange()));
        columns.add(float32("precipitation", "", row -> row.tick().environment().precipitation()));
        columns.add(
                float32("sun_elevation", "rad", row -> row.tick().environment().sunElevation()));
        columns.add(float32("friction", "", row -> row.tick().environment().friction()));
        for (int i = 0; i < channels.size(); i++) {
            int index = i;
            columns.add(float64(
                    Trace.CHANNEL_PREFIX + channels.get(i).name(),
                    channels.get(i).unit(),
                    row -> {
                        List<Double> values = row.tick().channels();
                        return index < values.size() ? values.get(index) : Double.NaN;
                    }));
        }
        List<ArrowColumn<ActorState>> actor = new ArrayList<>(List.of(text("name", ActorState::name)));
        actor.addAll(state("", state -> state));
        columns.add(structs("actors", row -> row.tick().others(), actor));
        columns.add(list("events", row -> row.tick().events(), text("item", (String event) -> event)));
        columns.add(sensed());
        columns.add(plan());
        columns.add(predicted());
        columns.add(drawings());
        columns.add(lanes());
        columns.add(signals());
        columns.add(structs(
                "images",
                TraceRow::images,
                List.of(
                        text("camera", (Image image) -> image.camera().name()),
                        ArrowColumn.bytes("jpeg", TraceFormat::jpeg))));
        return columns;
    }

    /** The last column, after those of a tick. It is empty on all rows but the last, and is filled in after that row's tick. */
    static ArrowColumn<ReferenceDrive> reference() {
        return structs(
                "reference",
                ReferenceDrive::states,
                List.of(
                        float64("time", "s", ReferenceDrive.ReferenceState::time),
                        text(
                                "name",
                                (ReferenceDrive.ReferenceState at) -> at.state().name()),
                        float64(
                                "x",
                                "m",
                                (ReferenceDrive.ReferenceState at) ->
                                        at.state().pose().x()),
                        float64(
                                "y",
                                "m",
                                (ReferenceDrive.ReferenceState at) ->
                                        at.state().pose().y()),
                        float32(
                                "heading",
                                "rad",
                                (ReferenceDrive.ReferenceState at) ->
                                        at.state().pose().heading()),
                        float32(
                                "speed",
                                "m/s",
                                (ReferenceDrive.ReferenceState at) -> at.state().speed()),
                        float32(
                                "acceleration",
                                "m/s^2",
                                (ReferenceDrive.ReferenceState at) -> at.state().acceleration())));
    }

    private static <T> List<ArrowColumn<T>> state(String prefix, Function<T, ActorState> state) {
        return List.of(
                float64(prefix + "x", "m", from -> state.apply(from).pose().x()),
                float64(prefix + "y", "m", from -> state.apply(from).pose().y()),
                float32(prefix + "z", "m", from -> state.apply(from).pose().z()),
                float32(
                        prefix + "heading",
                        "rad",
                        from -> state.apply(from).pose().heading()),
                float32(prefix + "speed", "m/s", from -> state.apply(from).speed()),
                float32(
                        prefix + "acceleration",
                        "m/s^2",
                        from -> state.apply(from).acceleration()));
    }

    /** A sensed box need not be any declared actor's, so each has its own size. */
    private static ArrowColumn<TraceRow> sensed() {
        List<ArrowColumn<ActorState>> object = new ArrayList<>(List.of(text("name", ActorState::name)));
        object.addAll(state("", state -> state));
        object.add(float32("center_x", "m", state -> state.actor().box().centerX()));
        object.add(float32("center_y", "m", state -> state.actor().box().centerY()));
        object.add(float32("length", "m", state -> state.actor().box().length()));
        object.add(float32("width", "m", state -> state.actor().box().width()));
        List<ArrowColumn<SensedObjects>> members = List.of(
                float32("range", "m", SensedObjects::range),
                float32("field_of_view", "rad", SensedObjects::fieldOfView),
                structs("objects", SensedObjects::objects, object));
        return struct("sensed", row -> row.tick().sensed(), members);
    }

    private static ArrowColumn<TraceRow> plan() {
        return structs(
                "plan",
                row -> thinned(row.tick()),
                List.of(
                        float32("dt", "s", RelativePlanPoint::dt),
                        float32("dx", "m", RelativePlanPoint::dx),
                        float32("dy", "m", RelativePlanPoint::dy),
                        float32("speed", "m/s", RelativePlanPoint::speed)));
    }

    private static List<RelativePlanPoint> thinned(Tick tick) {
        Trajectory plan = tick.plan();
        if (plan == null) {
            return List.of();
        }
        Pose ego = tick.ego().pose();
        int last = plan.points().size() - 1;
        int steps = Math.min(last, PLAN_POINTS - 1);
        List<RelativePlanPoint> points = new ArrayList<>(steps + 1);
        for (long i = 0; i <= steps; i++) {
            Trajectory.Point point = plan.points().get((int) (i * last / steps));
            points.add(new RelativePlanPoint(
                    point.time() - tick.time(), point.x() - ego.x(), point.y() - ego.y(), point.speed()));
        }
        return points;
    }

    private static ArrowColumn<TraceRow> drawings() {
        List<ArrowColumn<Drawing>> members = List.of(
                text("kind", (Drawing drawing) -> drawing.kind().name().toLowerCase(Locale.ROOT)),
                text("label", Drawing::label),
                int32("rgb", Drawing::rgb),
                structs("points", Drawing::points, List.of(float64("x", "m", Pose::x), float64("y", "m", Pose::y))));
        return structs("drawings", row -> row.tick().drawings(), members);
    }

    private static ArrowColumn<TraceRow> signals() {
        List<ArrowColumn<RouteSignal>> members = List.of(
                text("id", RouteSignal::id),
                text("indication", signal -> signal.indication().name().toLowerCase(Locale.ROOT)),
                float32("speed_limit", "m/s", RouteSignal::speedLimit),
                float64("x", "m", signal -> signal.place().x()),
                float64("y", "m", signal -> signal.place().y()),
                float32("heading", "rad", signal -> signal.place().heading()));
        return structs("signals", row -> row.tick().signals(), members);
    }

    private static ArrowColumn<TraceRow> predicted() {
        List<ArrowColumn<Occupancy>> members = List.of(
                float64("x", "m", grid -> grid.corner().x()),
                float64("y", "m", grid -> grid.corner().y()),
                float32("heading", "rad", grid -> grid.corner().heading()),
                float32("cell_size", "m", Occupancy::cellSize),
                int32("columns", Occupancy::columns),
                int32("rows", Occupancy::rows),
                float32("look_ahead", "s", Occupancy::lookAhead),
                list("runs", grid -> runs(grid.cells()), int32("item", Integer::intValue)));
        return struct("predicted", row -> row.tick().predicted(), members);
    }

    /** The first index and the length of each run of occupied cells, in turn. */
    private static List<Integer> runs(BitSet cells) {
        List<Integer> runs = new ArrayList<>();
        int start = cells.nextSetBit(0);
        while (start >= 0) {
            int end = cells.nextClearBit(start);
            runs.add(start);
            runs.add(end - start);
            start = cells.nextSetBit(end);
        }
        return runs;
    }

    private static byte[] jpeg(Image image) {
        Camera camera = image.camera();
        byte[] rgb = new byte[camera.width() * camera.height() * 3];
        image.rgb().get(0, rgb);
        BufferedImage picture = new BufferedImage(camera.width(), camera.height(), BufferedImage.TYPE_3BYTE_BGR);
        picture.getRaster().setDataElements(0, 0, camera.width(), camera.height(), rgb);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(picture, "jpeg", out);
        } catch (IOException e) {
            throw new BrokenException("cannot store the image of " + camera.name() + ": " + e.getMessage(), e);
        }
        return bytes.toByteArray();
    }

    private static List<ArrowColumn<GroundPoint>> vertex() {
        return List.of(float64("x", "m", GroundPoint::x), float64("y", "m", GroundPoint::y));
    }

    private static ArrowColumn<TraceRow> lanes() {

        return structs(
                "lanes",
                TraceRow::lanes,
                List.of(
                        text("type", LaneStrip::type),
                        structs("inner", LaneStrip::inner, vertex()),
                        structs("outer", LaneStrip::outer, vertex()),
                        text("inner_mark", LaneStrip::innerMark),
                        text("outer_mark", LaneStrip::outerMark)));
    }
}
