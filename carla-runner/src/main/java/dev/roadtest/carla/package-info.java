/**
 * Runs cases on CARLA servers, and converts between Roadtest's frame and CARLA's.
 *
 * <p>A case that a planner drove has notes that end at its first contact: {@code carla.tracking.*} is the 95th
 * percentile of the error against the plan, {@code carla.drift.*} the most that one second departed from ideal
 * actuators, and {@code carla.jolt} the largest error of the acceleration in the half second after a takeover.
 *
 * <p>PhysX locks a braked wheel at low speed, which stops the car dead; CARLA's users see that from 5 m/s. Substeps
 * of 5 ms and softer tyres bring that down to 0.4 m/s for each tonne, and below it we let go of the brake and set the
 * velocity.
 *
 * <p>CARLA does not acknowledge collision events, so we wait for one after a jolt, and a lighter touch may count a
 * tick late. Pedestrians glide because CARLA stops their walk with their physics. The licence plate's light has no
 * counterpart.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.carla;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
