package dev.roadtest.reports.trace;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.jspecify.annotations.Nullable;

/**
 * An Arrow field, and its values in the batch under way, which it takes from a {@code T}. NaN is stored as null.
 *
 * <p>It fills the buffers of Arrow's columnar format itself. Arrow's own vectors check and count each access, which
 * takes as long as playing the tick.
 */
abstract class ArrowColumn<T> {
    static final String UNIT = "unit";

    final Field field;

    /** Its values or, where they differ in length, the offset at which each ends. */
    final ColumnBuffer data = new ColumnBuffer();

    private final ColumnBuffer validity = new ColumnBuffer();
    private int rows;
    private int nulls;

    private ArrowColumn(String name, ArrowType type, Map<String, String> metadata, List<Field> children) {
        field = new Field(name, new FieldType(true, type, null, metadata), children);
    }

    /** Appends a row, which is null below a struct that is. */
    abstract void add(@Nullable T from);

    /** Hands its rows to a batch, and starts anew. */
    void drainTo(RecordBatchWriter batch) {
        drainValidityTo(batch);
        batch.addBuffer(data);
    }

    final void drainValidityTo(RecordBatchWriter batch) {
        batch.addField(rows, nulls);
        batch.addBuffer(validity);
        rows = 0;
        nulls = 0;
    }

    final void addValidity(boolean valid) {
        validity.putBit(rows++, valid);
        nulls += valid ? 0 : 1;
    }

    final int rows() {
        return rows;
    }

    /** Even without a row, offsets have their leading zero. */
    final void startOffsets() {
        if (data.size() == 0) {
            data.putInt(0);
        }
    }

    static <T> ArrowColumn<T> float32(String name, String unit, ToDoubleFunction<T> value) {
        return new ArrowColumn<>(
                name, new ArrowType.FloatingPoint(FloatingPointPrecision.SINGLE), Map.of(UNIT, unit), List.of()) {
            @Override
            void add(@Nullable T from) {
                double number = from == null ? Double.NaN : value.applyAsDouble(from);
                addValidity(!Double.isNaN(number));
                data.putInt(Double.isNaN(number) ? 0 : Float.floatToRawIntBits((float) number));
            }
        };
    }

    static <T> ArrowColumn<T> float64(String name, String unit, ToDoubleFunction<T> value) {
        return new ArrowColumn<>(
                name, new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE), Map.of(UNIT, unit), List.of()) {
            @Override
            void add(@Nullable T from) {
                double number = from == null ? Double.NaN : value.applyAsDouble(from);
                addValidity(!Double.isNaN(number));
                data.putLong(Double.isNaN(number) ? 0 : Double.doubleToRawLongBits(number));
            }
        };
    }

    static <T> ArrowColumn<T> int32(String name, ToIntFunction<T> value) {
        return new ArrowColumn<>(name, new ArrowType.Int(Integer.SIZE, true), Map.of(), List.of()) {
            @Override
            void add(@Nullable T from) {
                addValidity(from != null);
                data.putInt(from == null ? 0 : value.applyAsInt(from));
            }
        };
    }

    static <T> ArrowColumn<T> text(String name, Function<T, String> value) {
        return varying(name, ArrowType.Utf8.INSTANCE, from -> value.apply(from).getBytes(StandardCharsets.UTF_8));
    }

    static <T> ArrowColumn<T> bytes(String name, Function<T, byte[]> value) {
        return varying(name, ArrowType.Binary.INSTANCE, value);
    }

    static <T, E> ArrowColumn<T> list(String name, Function<T, List<E>> values, ArrowColumn<E> item) {
        return new ArrowColumn<>(name, ArrowType.List.INSTANCE, Map.of(), List.of(item.field)) {
            @Override
            void add(@Nullable T from) {
                if (from != null) {
                    List<E> elements = values.apply(from);
                    for (int i = 0, count = elements.size(); i < count; i++) {
                        item.add(elements.get(i));
                    }
                }
                addValidity(from != null);
                startOffsets();
                data.putInt(item.rows());
            }

            @Override
            void drainTo(RecordBatchWriter batch) {
                startOffsets();
                super.drainTo(batch);
                item.drainTo(batch);
            }
        };
    }

    static <T, E> ArrowColumn<T> structs(String name, Function<T, List<E>> values, List<ArrowColumn<E>> members) {
        return list(name, values, ArrowColumn.<E, E>struct("item", element -> element, members));
    }

    static <T, E> ArrowColumn<T> struct(String name, Function<T, @Nullable E> value, List<ArrowColumn<E>> members) {
        return new ArrowColumn<>(name, ArrowType.Struct.INSTANCE, Map.of(), fields(members)) {
            @Override
            void add(@Nullable T from) {
                E element = from == null ? null : value.apply(from);
                addValidity(element != null);
                for (int i = 0; i < members.size(); i++) {
                    members.get(i).add(element);
                }
            }

            @Override
            void drainTo(RecordBatchWriter batch) {
                drainValidityTo(batch);
                members.forEach(member -> member.drainTo(batch));
            }
        };
    }

    static <T> List<Field> fields(List<ArrowColumn<T>> columns) {
        List<Field> fields = new ArrayList<>(columns.size());
        columns.forEach(column -> fields.add(column.field));
        return fields;
    }

    private static <T> ArrowColumn<T> varying(String name, ArrowType type, Function<T, byte[]> value) {
        ColumnBuffer content = new ColumnBuffer();
        return new ArrowColumn<>(name, type, Map.of(), List.of()) {
            @Override
            void add(@Nullable T from) {
                if (from != null) {
                    content.put(value.apply(from));
                }
                addValidity(from != null);
                startOffsets();
                data.putInt(content.size());
            }

            @Override
            void drainTo(RecordBatchWriter batch) {
                startOffsets();
                super.drainTo(batch);
                batch.addBuffer(content);
            }
        };
    }
}
