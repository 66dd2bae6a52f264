/** OpenDRIVE roads, and routes along their lanes. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.road;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
