/** The JUnit Platform engine. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.junit;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
