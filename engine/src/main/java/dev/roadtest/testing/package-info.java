/** Runs one scenario from an ordinary test. */
@NullMarked
package dev.roadtest.testing;

import org.jspecify.annotations.NullMarked;
