/**
 * What a planner is shown of the scene.
 *
 * <p>Fog limits the range only with {@code sensor.fog}: radar sees through it, and a scenario's fog must not change
 * the results of a planner that was written for exact objects. Trees, poles, street lamps, railings and gantries
 * block no sight, as their boxes are mostly air.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.sensors;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
