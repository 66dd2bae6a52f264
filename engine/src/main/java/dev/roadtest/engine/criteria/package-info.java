/** Measures a drive and judges it. */
@NullMarked
package dev.roadtest.engine.criteria;

import org.jspecify.annotations.NullMarked;
