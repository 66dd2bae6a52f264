/** The shapes that scripted motion follows: transitions, speed profiles and trajectories. */
@NullMarked
package dev.roadtest.engine.storyboard.curve;

import org.jspecify.annotations.NullMarked;
