/** Compares planners or settings that ran the same cases with the same seeds. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.compare;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
