/** Measures and stores how far a perception's predicted distances are from the true ones. */
@NullMarked
package dev.roadtest.uapbev.calibration;

import org.jspecify.annotations.NullMarked;
