/**
 * One case's closed loop: storyboard, simulator, sensors, planner, tracker and criteria on each tick.
 *
 * <p>A conflict is open while the ego closes in on a signal or on something in its path, or while something crosses
 * or comes towards it. A condition can still fire while its time is to come, its entity is on its way to a place, or
 * its quantity would reach the limit at its present rate.
 *
 * <p>Events that a parameter switches off, that wait for a crash, or that wait for such an event are no missing
 * manoeuvres, and a scenario that reaches TIER IV's {@code exitSuccess} needs none.
 *
 * <p>Euro NCAP's CPRA files mean to end when the ego stands, but guard that with a variable that they set to a
 * negative speed and compare with 0. A stop trigger's place or distance is therefore no goal while the ego stands as
 * another of its groups asks, and that group waits only for values whose events have all fired.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.loop;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
