/** Checks a scenario's model, builds its actions and conditions, and plays them. {@code Playback} is the way in. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.storyboard;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
