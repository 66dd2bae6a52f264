/** Predicts occupancy from surround images, with a network in ONNX form. */
@NullMarked
package dev.roadtest.uapbev.camera;

import org.jspecify.annotations.NullMarked;
