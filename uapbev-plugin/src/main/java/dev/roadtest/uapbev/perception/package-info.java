/** Turns what the ego senses into predicted occupancy grids. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.uapbev.perception;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
