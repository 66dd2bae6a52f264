/** Finds cases and runs them. JUnit and the command line both come through here. */
@NullMarked
package dev.roadtest.engine.run;

import org.jspecify.annotations.NullMarked;
