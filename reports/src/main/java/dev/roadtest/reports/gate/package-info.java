/** Baselines, and the regression gate that compares a run with one. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.gate;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
