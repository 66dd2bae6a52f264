/** Two runs side by side: what got worse, and where the drives part. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.diff;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
