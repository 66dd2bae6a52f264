/**
 * A run as a Spark job. Spark only deals out shards and carries files; the cases run in JVMs of their own, where none of
 * Spark's libraries can clash with Roadtest's or a planner's.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.cluster;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
