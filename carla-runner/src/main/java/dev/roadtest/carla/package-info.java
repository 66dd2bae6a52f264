/** Runs cases on CARLA servers, and converts between Roadtest's frame and CARLA's. */
@NullMarked
package dev.roadtest.carla;

import org.jspecify.annotations.NullMarked;
