/** The paper's sampling optimiser: basis, Frenet planner, batch projection and distribution update. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.uapbev.optimiser;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
