/** The embedded simulator's cameras: a ray caster for a flat world of lanes and boxes. */
@NullMarked
package dev.roadtest.engine.sim.render;

import org.jspecify.annotations.NullMarked;
