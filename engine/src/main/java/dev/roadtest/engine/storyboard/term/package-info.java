/** The standard's enumerations that playing depends on. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.storyboard.term;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
