/** OpenDRIVE roads, and routes along their lanes. */
@NullMarked
package dev.roadtest.engine.road;

import org.jspecify.annotations.NullMarked;
