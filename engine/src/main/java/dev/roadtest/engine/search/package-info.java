/** Looks through a logical scenario's parameters for failures. */
@NullMarked
package dev.roadtest.engine.search;

import org.jspecify.annotations.NullMarked;
