/** The paper's sampling optimiser: basis, Frenet planner, batch projection and distribution update. */
@NullMarked
package dev.roadtest.uapbev.optimiser;

import org.jspecify.annotations.NullMarked;
