/** Runs one scenario from an ordinary test. */
@API(status = API.Status.STABLE)
@NullMarked
package dev.roadtest.testing;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
