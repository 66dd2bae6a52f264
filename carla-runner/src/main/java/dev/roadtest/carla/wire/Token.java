package dev.roadtest.carla.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Names a stream and the port that serves it. */
public record Token(long stream, int port) {
    private static final int SIZE = 24;

    static Token decode(byte[] bytes) {
        if (bytes.length != SIZE) {
            throw Node.unexpected("a stream token of " + bytes.length + " bytes");
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        return new Token(Integer.toUnsignedLong(in.getInt()), Short.toUnsignedInt(in.getShort()));
    }
}
