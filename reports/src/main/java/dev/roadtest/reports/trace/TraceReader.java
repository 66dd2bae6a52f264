package dev.roadtest.reports.trace;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Drawing;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.Pose;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.ReferenceDrive;
import dev.roadtest.spi.RoadView.GroundPoint;
import dev.roadtest.spi.RoadView.LaneStrip;
import dev.roadtest.spi.RouteSignal;
import dev.roadtest.spi.SensedObjects;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.support.AtomicFiles;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.jspecify.annotations.Nullable;

/** Turns an Arrow stream back into a {@link Trace}. */
final class TraceReader {
    /** Far more than a batch takes, so that a damaged length cannot ask for all memory. */
    private static final long MEMORY_LIMIT = 1L << 30;

    private final Map<String, Actor> actors = new LinkedHashMap<>();
    private final List<Trace.TraceFrame> frames = new ArrayList<>();
    private final List<Trace.TraceSignal> signals = new ArrayList<>();
    private final List<LaneStrip> lanes = new ArrayList<>();
    private final List<ReferenceDrive.ReferenceState> reference = new ArrayList<>();

    private TraceReader() {}

    /** A row or a struct, whose members are read by name. */
    private record NamedValues(Function<String, @Nullable Object> lookup) {
        static NamedValues of(Object struct) {
            return new NamedValues(((Map<?, ?>) struct)::get);
        }

        double number(String name) {
            return lookup.apply(name) instanceof Number number ? number.doubleValue() : Double.NaN;
        }

        String text(String name) {
            return String.valueOf(lookup.apply(name));
        }

        Stream<?> list(String name) {
            return lookup.apply(name) instanceof List<?> list ? list.stream() : Stream.empty();
        }

        Stream<NamedValues> structs(String name) {
            return list(name).map(NamedValues::of);
        }
    }

    static Trace read(Path file) {
        try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16);
                BufferAllocator allocator = ArrowMemory.allocator(MEMORY_LIMIT);
                ArrowStreamReader stream = new ArrowStreamReader(in, allocator)) {
            checkStart(file, in);
            checkFormat(file, stream.getVectorSchemaRoot().getSchema().getCustomMetadata());
            return new TraceReader().read(stream);
        } catch (InputException e) {
            throw e;
        } catch (IOException e) {
            throw new InputException(SourcePosition.of(file), "cannot read this trace: " + AtomicFiles.cause(e));
        } catch (RuntimeException e) {
            throw new InputException(SourcePosition.of(file), "this trace is damaged: " + e.getMessage());
        }
    }

    /** Arrow would take any four bytes for a length, and allocate that much. */
    private static void checkStart(Path file, BufferedInputStream in) throws IOException {
        in.mark(4);
        if (!Arrays.equals(in.readNBytes(4), new byte[] {-1, -1, -1, -1})) {
            throw new InputException(SourcePosition.of(file), "this is not an Arrow IPC stream");
        }
        in.reset();
    }

    private static void checkFormat(Path file, Map<String, String> metadata) {
        String format = metadata.get(TraceFormat.FORMAT_KEY);
        if (format == null) {
            throw new InputException(SourcePosition.of(file), "this Arrow stream is not a Roadtest trace");
        }
        if (!format.equals(Integer.toString(TraceFormat.VERSION))) {
            throw new InputException(
                    SourcePosition.of(file),
                    "this trace has format " + format + ", but this Roadtest reads format " + TraceFormat.VERSION
                            + "; upgrade Roadtest");
        }
    }

    private Trace read(ArrowStreamReader stream) throws IOException {
        VectorSchemaRoot batch = stream.getVectorSchemaRoot();
        NamedValues metadata = NamedValues.of(batch.getSchema().getCustomMetadata());
        for (Actor actor : TraceFormat.JSON.readValue(metadata.text(TraceFormat.ACTORS_KEY), Actor[].class)) {
            actors.put(actor.name(), actor);
        }
        Actor ego = actor(metadata.text(TraceFormat.EGO_KEY));
        List<FieldVector> numbers = batch.getFieldVectors().stream()
                .filter(FloatingPointVector.class::isInstance)
                .toList();
        for (FieldVector vector : numbers) {
            String unit = vector.getField().getMetadata().getOrDefault(ArrowColumn.UNIT, "");
            signals.add(new Trace.TraceSignal(vector.getName(), unit, new ArrayList<>()));
        }
        while (loadWholeBatch(stream)) {
            for (int i = 0; i < batch.getRowCount(); i++) {
                int row = i;
                add(ego, new NamedValues(name -> value(batch, name, row)));
                for (int k = 0; k < numbers.size(); k++) {
                    signals.get(k)
                            .values()
                            .add(numbers.get(k).getObject(row) instanceof Number n ? n.doubleValue() : Double.NaN);
                }
            }
        }
        return new Trace(ego, List.copyOf(actors.values()), frames, signals, lanes, new ReferenceDrive(reference));
    }

    /** Null for a column that an older trace lacks. */
    private static @Nullable Object value(VectorSchemaRoot batch, String column, int row) {
        FieldVector vector = batch.getVector(column);
        return vector == null ? null : vector.getObject(row);
    }

    private static boolean loadWholeBatch(ArrowStreamReader stream) {
        try {
            return stream.loadNextBatch();
        } catch (IOException cutOff) {
            return false;
        }
    }

    private void add(Actor egoActor, NamedValues row) {
        ActorState ego = state(egoActor, row, "ego_");
        Object sensed = row.lookup().apply("sensed");
        Object predicted = row.lookup().apply("predicted");
        frames.add(new Trace.TraceFrame(
                row.number("time"),
                ego,
                row.structs("actors")
                        .map(other -> state(actor(other.text("name")), other, ""))
                        .toList(),
                sensed == null ? null : sensed(NamedValues.of(sensed)),
                row.structs("plan")
                        .map(point -> new GroundPoint(
                                ego.pose().x() + point.number("dx"), ego.pose().y() + point.number("dy")))
                        .toList(),
                predicted == null ? null : occupancy(NamedValues.of(predicted)),
                row.list("events").map(Object::toString).toList(),
                row.structs("images")
                        .map(image -> new Trace.CameraView(image.text("camera"), ByteBuffer.wrap((byte[])
                                Objects.requireNonNull(image.lookup().apply("jpeg")))))
                        .toList(),
                row.structs("drawings").map(TraceReader::drawing).toList(),
                row.structs("signals").map(TraceReader::routeSignal).toList()));
        row.structs("reference")
                .forEach(at -> reference.add(
                        new ReferenceDrive.ReferenceState(at.number("time"), state(actor(at.text("name")), at, ""))));
        row.structs("lanes")
                .forEach(lane -> lanes.add(new LaneStrip(
                        lane.text("type"),
                        edge(lane, "inner"),
                        edge(lane, "outer"),
                        lane.text("inner_mark"),
                        lane.text("outer_mark"))));
    }

    private SensedObjects sensed(NamedValues from) {
        return new SensedObjects(
                from.number("range"),
                from.number("field_of_view"),
                from.structs("objects").map(this::sensedObject).toList());
    }

    private ActorState sensedObject(NamedValues from) {
        Actor declared = actors.get(from.text("name"));
        Box box = new Box(
                from.number("center_x"), from.number("center_y"), 0, from.number("length"), from.number("width"), 0);
        return state(
                new Actor(from.text("name"), "", declared == null ? Actor.Category.OBJECT : declared.category(), box),
                from,
                "");
    }

    private Actor actor(String name) {
        return Objects.requireNonNull(actors.get(name), () -> "it does not declare the actor " + name);
    }

    private static ActorState state(Actor actor, NamedValues from, String prefix) {
        Pose pose = Pose.of(from.number(prefix + "x"), from.number(prefix + "y"), from.number(prefix + "heading"));
        ActorState steady = ActorState.moving(actor, pose, from.number(prefix + "speed"));
        double yawRate = from.number(prefix + "yaw_rate");
        return new ActorState(
                actor,
                pose,
                steady.speed(),
                steady.velocityX(),
                steady.velocityY(),
                from.number(prefix + "acceleration"),
                Double.isNaN(yawRate) ? 0 : yawRate);
    }

    private static RouteSignal routeSignal(NamedValues from) {
        return new RouteSignal(
                from.text("id"),
                RouteSignal.Indication.valueOf(from.text("indication").toUpperCase(Locale.ROOT)),
                from.number("speed_limit"),
                Pose.of(from.number("x"), from.number("y"), from.number("heading")));
    }

    private static Drawing drawing(NamedValues from) {
        return new Drawing(
                Drawing.DrawingKind.valueOf(from.text("kind").toUpperCase(Locale.ROOT)),
                from.structs("points")
                        .map(point -> Pose.of(point.number("x"), point.number("y"), 0))
                        .toList(),
                from.text("label"),
                (int) from.number("rgb"));
    }

    private static List<GroundPoint> edge(NamedValues lane, String name) {
        return lane.structs(name)
                .map(point -> new GroundPoint(point.number("x"), point.number("y")))
                .toList();
    }

    private static Occupancy occupancy(NamedValues grid) {
        List<Integer> runs = grid.list("runs").map(Integer.class::cast).toList();
        BitSet cells = new BitSet();
        for (int i = 0; i + 1 < runs.size(); i += 2) {
            cells.set(runs.get(i), runs.get(i) + runs.get(i + 1));
        }
        return new Occupancy(
                Pose.of(grid.number("x"), grid.number("y"), grid.number("heading")),
                grid.number("cell_size"),
                (int) grid.number("columns"),
                (int) grid.number("rows"),
                grid.number("look_ahead"),
                cells);
    }
}
