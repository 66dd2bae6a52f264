/** Recovers moving obstacles in the Frenet frame from occupancy grids alone. */
@NullMarked
package dev.roadtest.uapbev.traffic;

import org.jspecify.annotations.NullMarked;
