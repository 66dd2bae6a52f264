/** Turns what the ego senses into predicted occupancy grids. */
@NullMarked
package dev.roadtest.uapbev.perception;

import org.jspecify.annotations.NullMarked;
