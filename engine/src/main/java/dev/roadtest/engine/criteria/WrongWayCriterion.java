package dev.roadtest.engine.criteria;

import dev.roadtest.engine.road.Road;
import dev.roadtest.engine.road.RoadCoordinates;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Metric;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The ego drives against a lane's traffic only to pass something. */
final class WrongWayCriterion implements TickCriterion {
    /** Seconds that it may stay there with nothing to pass, and that are gross. */
    private static final double LIMIT = 3;

    private static final double GROSS = 6;

    /** Seconds between two looks at the road. */
    private static final double INTERVAL = 0.25;

    /** The cosine of the widest angle to a lane's traffic that is not against it. */
    private static final double AGAINST = -0.5;

    private static final Set<String> TWO_WAY = Set.of("bidirectional", "parking");

    private final String ego;
    private final RoadNetwork roads;
    private final RunningExtreme longest = RunningExtreme.greatest();
    private double lastLook = Double.NEGATIVE_INFINITY;
    private double since = Double.NaN;

    WrongWayCriterion(String ego, RoadNetwork roads) {
        this.ego = ego;
        this.roads = roads;
    }

    /** Whether every lane under the ego's middle runs against the way that it faces. A junction's lanes, and two-way ones, never do. */
    static boolean isAgainstTraffic(TickState tick, RoadNetwork roads) {
        double heading = tick.ego().facing(tick.task().gear()).pose().heading();
        boolean any = false;
        for (RoadCoordinates location : roads.under(tick.body().x(), tick.body().y())) {
            if (location.isDrivable()) {
                if (!runsAgainst(location, heading)) {
                    return false;
                }
                any = true;
            }
        }
        return any;
    }

    private static boolean runsAgainst(RoadCoordinates location, double heading) {
        Road road = location.road();
        int lane = location.lane();
        double along = Math.cos(heading - road.pose(location.s(), 0).heading());
        return (road.runsForward(lane) ? along : -along) < AGAINST
                && !road.inJunction()
                && !TWO_WAY.contains(road.type(location.s(), lane));
    }

    @Override
    public void observe(TickState tick) {
        double time = tick.time();
        if (time < lastLook + INTERVAL - 1e-6) {
            return;
        }
        lastLook = time;
        boolean offends = isAgainstTraffic(tick, roads) && !tick.hasObstacleToPass();
        since = !offends ? Double.NaN : Double.isNaN(since) ? time : since;
        longest.offer(offends ? time - since : 0, time, "");
    }

    /** Whether the ego drove against the traffic, with nothing to pass, when it was last looked at. */
    boolean offends() {
        return !Double.isNaN(since);
    }

    @Override
    public Check judge(DriveMeasurements drive) {
        double seconds = longest.value();
        String message = seconds > 0
                ? String.format(
                        Locale.ROOT,
                        "from %.2f to %.2f s %s drove against its lane's traffic, with nothing to pass; %.0f s are tolerated",
                        longest.time() - seconds,
                        longest.time(),
                        ego,
                        LIMIT)
                : ego + " drove against no lane's traffic, unless to pass something";
        return new Check(
                "wrong-way",
                !(seconds > LIMIT),
                message,
                List.of(ego),
                seconds > 0 ? longest.time() : Double.NaN,
                seconds,
                LIMIT,
                LIMIT - seconds,
                "s");
    }

    @Override
    public void measure(Map<Metric, Double> metrics) {
        metrics.put(Metric.WRONG_WAY_TIME, longest.value());
    }

    @Override
    public boolean isGrosslyBroken() {
        return longest.value() > GROSS;
    }
}
