package dev.roadtest.reports.trace;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** One of an Arrow column's buffers while it is filled: little-endian, and as long as it needs to be. */
final class ColumnBuffer {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final byte[] NONE = {};

    private byte[] bytes = NONE;
    private int size;

    void putInt(int value) {
        int at = extend(Integer.BYTES);
        INTS.set(bytes, at, value);
    }

    void putLong(long value) {
        int at = extend(Long.BYTES);
        LONGS.set(bytes, at, value);
    }

    void put(byte[] values) {
        int at = extend(values.length);
        System.arraycopy(values, 0, bytes, at, values.length);
    }

    /** Appends to a bitmap that holds {@code index} bits. */
    void putBit(int index, boolean set) {
        if (index % Byte.SIZE == 0) {
            int at = extend(1);
            bytes[at] = 0;
        }
        if (set) {
            bytes[size - 1] |= (byte) (1 << (index % Byte.SIZE));
        }
    }

    int size() {
        return size;
    }

    /** Writes its bytes, and is empty again. */
    void drainTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
        size = 0;
    }

    /** Returns where the new bytes go. */
    private int extend(int count) {
        int at = size;
        size = Math.addExact(size, count);
        if (size > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size, Math.max(256, 2 * bytes.length)));
        }
        return at;
    }
}
