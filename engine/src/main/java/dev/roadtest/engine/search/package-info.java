/** Looks through a logical scenario's parameters for failures. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.search;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
