/** The UAP-BEV planner: from predicted occupancy and its calibrated errors to a trajectory. */
@NullMarked
package dev.roadtest.uapbev;

import org.jspecify.annotations.NullMarked;
