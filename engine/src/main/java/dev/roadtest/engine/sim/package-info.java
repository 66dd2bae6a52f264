/** The embedded simulator, and the tracker that turns trajectories into controls on every simulator. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.sim;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
