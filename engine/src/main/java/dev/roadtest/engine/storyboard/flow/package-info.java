/** The standard's state machine: storyboard elements, triggers, edges, delays and priorities. */
@NullMarked
package dev.roadtest.engine.storyboard.flow;

import org.jspecify.annotations.NullMarked;
