/** Every tick of a case as an Arrow IPC stream. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.trace;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
