/** Runs cases on CARLA servers, and converts between Roadtest's frame and CARLA's. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.carla;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
