package dev.roadtest.uapbev.planner;

import dev.roadtest.api.Route;

/**
 * One way to go on, round which the optimiser searches.
 *
 * @param lane counts from the route's, to the left
 * @param target the offset that it makes for
 * @param speeds its nominal motion along the route
 * @param cost that of the nominal motion: the progress that it loses, its braking and its lane
 * @param bounds the offsets between which the reference point must stay
 * @param steps of the {@link RolloutClock}, after which it is in a lane that it may stay in
 */
public record Manoeuvre(
        int lane,
        double target,
        LateralPath path,
        LeadFollowing following,
        LongitudinalProfile speeds,
        double cost,
        Route.Bounds bounds,
        int steps) {}
