package dev.roadtest.uapbev.prediction;

import dev.roadtest.uapbev.optimiser.Recourse;

/**
 * One thing that an obstacle may do.
 *
 * @param weight its probability
 * @param earlier seconds by which the obstacle is ahead of the path's timing; negative for one that waits so long
 * @param recourse what the ego could do on seeing it come true
 */
public record ObstacleFuture(
        double weight, PredictedPath path, double length, double width, double earlier, Recourse recourse) {}
