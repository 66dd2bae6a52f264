/** A run's front page. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.overview;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
