/**
 * A run as a Spark job. Spark only deals out shards and carries files; the cases run in JVMs of their own, where none of
 * Spark's libraries can clash with Roadtest's or a planner's.
 */
@NullMarked
package dev.roadtest.cluster;

import org.jspecify.annotations.NullMarked;
