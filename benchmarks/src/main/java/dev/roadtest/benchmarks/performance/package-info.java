/** The table of what users wait for, each row as a ratio within one run. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.benchmarks.performance;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
