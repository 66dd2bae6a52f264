/** A planner that is another program, spoken to over its standard input and output. */
@NullMarked
package dev.roadtest.engine.process;

import org.jspecify.annotations.NullMarked;
