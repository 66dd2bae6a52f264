/** Collisions against progress for each risk model, on the hard cases. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.benchmarks.risk;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
