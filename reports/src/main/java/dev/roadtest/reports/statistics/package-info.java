/** Exact bounds, and estimates with their confidence intervals. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.statistics;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
