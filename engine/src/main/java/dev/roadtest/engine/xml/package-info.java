/** Reads XML into a tree that knows its source positions. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.xml;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
