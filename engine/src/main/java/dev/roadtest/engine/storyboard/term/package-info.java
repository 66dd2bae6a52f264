/** The standard's enumerations that playing depends on. */
@NullMarked
package dev.roadtest.engine.storyboard.term;

import org.jspecify.annotations.NullMarked;
