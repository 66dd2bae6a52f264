/** Plane geometry of actors. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.geometry;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
