/** The standard's state machine: storyboard elements, triggers, edges, delays and priorities. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.storyboard.flow;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
