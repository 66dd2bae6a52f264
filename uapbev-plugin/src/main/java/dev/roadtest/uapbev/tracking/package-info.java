/** Tracked obstacles in the world frame, and how they are recovered from occupancy grids alone. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.uapbev.tracking;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
