/** Reads XML into a tree that knows its source positions. */
@NullMarked
package dev.roadtest.engine.xml;

import org.jspecify.annotations.NullMarked;
