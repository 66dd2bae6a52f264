/** The open-loop evaluation: a planner plans at each frame of a recorded drive, whose course it cannot change. */
@NullMarked
package dev.roadtest.reports.openloop;

import org.jspecify.annotations.NullMarked;
