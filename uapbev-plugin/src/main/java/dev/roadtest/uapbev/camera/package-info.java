/** Predicts occupancy from surround images, with a network in ONNX form. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.uapbev.camera;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
