/** Settings from the command line, JUnit and {@code roadtest.yaml} files. */
@NullMarked
package dev.roadtest.engine.settings;

import org.jspecify.annotations.NullMarked;
