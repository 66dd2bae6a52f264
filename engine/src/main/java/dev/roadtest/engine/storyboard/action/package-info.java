/** The actions that move entities over time. */
@NullMarked
package dev.roadtest.engine.storyboard.action;

import org.jspecify.annotations.NullMarked;
