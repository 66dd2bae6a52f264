/** The safety case: users' claims, judged by stored evidence, as a page and in the Goal Structuring Notation. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.safety;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
