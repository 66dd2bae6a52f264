/** A stand-in for a CARLA server on a loopback port, which drives over the embedded simulator. */
@NullMarked
package dev.roadtest.carla.loopback;

import org.jspecify.annotations.NullMarked;
