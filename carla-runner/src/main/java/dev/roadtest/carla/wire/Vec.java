package dev.roadtest.carla.wire;

import java.nio.ByteBuffer;
import java.util.List;

/** A vector in CARLA's left-handed frame: x forward, y right, z up. */
public record Vec(double x, double y, double z) {
    public static final Vec ZERO = new Vec(0, 0, 0);

    public static Vec decode(Node node) {
        return new Vec(node.at(0).number(), node.at(1).number(), node.at(2).number());
    }

    static Vec read(ByteBuffer in, int offset) {
        return new Vec(in.getFloat(offset), in.getFloat(offset + 4), in.getFloat(offset + 8));
    }

    public List<Float> encode() {
        return List.of((float) x, (float) y, (float) z);
    }

    public Vec plus(Vec other) {
        return new Vec(x + other.x, y + other.y, z + other.z);
    }

    public Vec minus(Vec other) {
        return plus(other.times(-1));
    }

    public Vec times(double factor) {
        return new Vec(x * factor, y * factor, z * factor);
    }

    public double dot(Vec other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public double length() {
        return Math.sqrt(dot(this));
    }
}
