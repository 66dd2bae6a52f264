/** Settings from the command line, JUnit and {@code roadtest.yaml} files. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.settings;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
