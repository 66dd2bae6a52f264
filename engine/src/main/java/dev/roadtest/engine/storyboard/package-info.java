/**
 * Plays a built scenario tick by tick. {@code Playback} is the way in.
 *
 * <p>Where the standard is silent:
 *
 * <ul>
 *   <li>Init's actions may come in any order, and an entity with no position is absent until an action adds it.
 *   <li>Of several elements with one name, a condition means the one nearest to it in the tree. A delay shifts a
 *       condition's value in time.
 *   <li>A lane position faces with the lane's traffic, and a road position the way in which s grows. The {@code
 *       height} of a GeoPosition of 1.1 names no level to count from, so it is ignored.
 *   <li>A trajectory with no times, or all equal, keeps the entity's speed. A vertex with none is passed evenly, and
 *       one that repeats a time is left out, or is a jump if it lies over 5 m on.
 *   <li>A closed trajectory never ends, and a straight line closes its gap. In the mode {@code follow} a vehicle
 *       keeps to its Performance, falls behind where the times ask for more, and catches up.
 *   <li>A distance action with constraints does not pass its gap unless it starts too fast, and reverses only for an
 *       entity that stands or comes towards it.
 *   <li>On a banked bend a lane's length is reckoned as if the road were level, which at 60° on a radius of 125 m is
 *       a few percent off.
 *   <li>A trailer that is declared inside its tractor is named after it, with a {@code +}.
 * </ul>
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.storyboard;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
