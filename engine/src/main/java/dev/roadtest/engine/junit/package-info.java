/** The JUnit Platform engine. */
@NullMarked
package dev.roadtest.engine.junit;

import org.jspecify.annotations.NullMarked;
