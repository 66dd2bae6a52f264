/**
 * What users write against: suites, planners and the values that they exchange.
 *
 * <p>Everything is in OpenSCENARIO's frame: right-handed, z up, SI units, angles in radians counter-clockwise from x.
 */
@API(status = API.Status.STABLE)
@NullMarked
package dev.roadtest.api;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
