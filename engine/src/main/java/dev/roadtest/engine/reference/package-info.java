/**
 * The reference drivers and safety distances of UN Regulation 157, and the RSS distances.
 *
 * <p>As judges of a collision they share the sensor's occlusion, as no driver sees through a truck. They do not share
 * its fog: they do not slow down for fog, and would excuse a planner that drives too fast in it. One that is named as
 * the planner under test gets the whole sensor.
 *
 * <p>Two collisions are of the same conflict if both are with the same actor at the same end of the ego, every
 * manoeuvre before the reference's also came before the planner's, and they lie within 4 s of each other, counted
 * from the last of those manoeuvres. A reference driver that only touches (under 1 m/s), or is walked or driven into
 * after it has stopped, excuses nothing.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.reference;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
