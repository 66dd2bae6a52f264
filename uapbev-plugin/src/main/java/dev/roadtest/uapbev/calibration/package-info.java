/** Measures and stores how far a perception's predicted distances are from the true ones. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.uapbev.calibration;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
