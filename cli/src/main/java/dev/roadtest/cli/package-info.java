/** The {@code roadtest} command. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.cli;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
