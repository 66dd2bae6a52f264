/** Plane geometry of actors. */
@NullMarked
package dev.roadtest.engine.geometry;

import org.jspecify.annotations.NullMarked;
