/**
 * OpenDRIVE roads, and routes along their lanes.
 *
 * <p>On a route, {@code shortest} and {@code random} take the shortest way, {@code fastest} weighs each lane by its
 * speed limit, and {@code leastIntersections} counts junctions first. An ego with a trajectory gets a route that
 * leaves each junction in the trajectory's lane; other lane changes are left to the planner.
 *
 * <p>A signal's stop line is the nearest painted one within 15 m, or 50 m for a signal that hangs in or behind the
 * junction. A light with no state of its own shows that of another light of its controller.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.road;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
