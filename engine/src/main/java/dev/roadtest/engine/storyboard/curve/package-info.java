/** The shapes that scripted motion follows: transitions, speed profiles and trajectories. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.storyboard.curve;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
