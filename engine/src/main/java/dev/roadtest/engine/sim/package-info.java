/** The embedded simulator, and the tracker that turns trajectories into controls on every simulator. */
@NullMarked
package dev.roadtest.engine.sim;

import org.jspecify.annotations.NullMarked;
