package dev.roadtest.uapbev.planner;

import java.util.HashMap;
import java.util.Map;

/**
 * What the last plans found, so that the ego does not dither. One plan's costs jump with the noise of the tracks, and it would
 * otherwise set out for another lane whenever that happens to look safe, or its own happens to look slow.
 */
final class RecentCosts {
    /** Seconds in which a cost fades to a third. */
    private static final double FADING = 1.5;

    /** No more of a lane's risk is remembered, so that it never stands in the way of an escape. */
    private static final double MOST = 15;

    private final Map<Integer, Double> earlier = new HashMap<>();
    private final Map<Integer, Double> present = new HashMap<>();
    private double kept;
    private double staying;

    /** Begins a plan some seconds after the last; after an infinite time nothing is remembered. */
    void begin(double elapsed) {
        kept = Math.exp(-elapsed / FADING);
        present.forEach((lane, cost) -> earlier.merge(lane, Math.min(cost, MOST), Math::max));
        present.clear();
        earlier.replaceAll((lane, cost) -> kept * cost);
    }

    /** Takes what a search added to a manoeuvre's cost. A lane counts with its least. */
    void searched(int lane, double cost) {
        present.merge(lane, cost, Math::min);
    }

    /** The most that a lane's search has cost of late. */
    double risk(int lane) {
        return earlier.getOrDefault(lane, 0.0);
    }

    /** Takes the cost of going on as before, once a plan, and gives how much of it has not lasted yet. */
    double sudden(double costOfStaying) {
        staying = costOfStaying + kept * (staying - costOfStaying);
        return Math.max(0, costOfStaying - staying);
    }
}
