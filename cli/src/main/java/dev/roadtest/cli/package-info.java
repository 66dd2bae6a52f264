/** The {@code roadtest} command. */
@NullMarked
package dev.roadtest.cli;

import org.jspecify.annotations.NullMarked;
