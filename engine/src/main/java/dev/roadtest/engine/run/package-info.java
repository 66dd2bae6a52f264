/** Finds cases and runs them. JUnit and the command line both come through here. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.run;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
