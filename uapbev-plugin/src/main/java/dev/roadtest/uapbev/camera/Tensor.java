package dev.roadtest.uapbev.camera;

import java.nio.FloatBuffer;
import java.util.List;

/** Numbers in row-major order. */
record Tensor(List<Integer> shape, FloatBuffer values) {}
