/** The logical expressions of conditions, by entity and by value. */
@NullMarked
package dev.roadtest.engine.storyboard.condition;

import org.jspecify.annotations.NullMarked;
