/**
 * nuPlan's closed-loop score, and its rule for whose fault a collision is.
 *
 * <p>The score departs from nuPlan in these points, so its numbers are not nuPlan's:
 *
 * <ul>
 *   <li>With no recorded driver, progress is against the desired speed. It is measured along the route's line, also
 *       where the ego is on other roads.
 *   <li>Driving in an oncoming lane to pass something is not against the traffic, and junctions have no direction.
 *   <li>The speed limit is that of the route's lane.
 *   <li>The overhang is tested by a box that is 0.3 m smaller on each side, not by each corner's distance.
 *   <li>Accelerations come from speeds and headings at 10 Hz. The Savitzky-Golay filter takes 9 samples, not 8, and
 *       the half windows at a drive's ends are not judged.
 *   <li>With {@code ego.each}, speeds and headings are first averaged over 2 s. NGSIM's tracks show over 10 m/s², so
 *       that 93 % of its drivers would fail on comfort.
 *   <li>With {@code ego.each}, the ground that the recorded driver used is drivable. NGSIM's maps end at the painted
 *       lines, which 5 % of its drivers cross.
 *   <li>A junction does not by itself make actors beside the ego count for the TTC.
 *   <li>A collision that fails the case ends it, and the progress is what the ego had made by then.
 * </ul>
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.score;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
