/** A planner that is another program, spoken to over its standard input and output. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.process;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
