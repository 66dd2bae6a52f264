/** A stand-in for a CARLA server on a loopback port, which drives over the embedded simulator. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.carla.loopback;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
