package dev.roadtest.uapbev.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Draws the ego and the traffic round it on an open road. A road user that would meet an earlier one is drawn again. */
final class RandomRoadTraffic {
    private static final int TRIES = 60;

    /** Seconds that a lane change needs at least, and m/s below which none is made. */
    private static final double QUICKEST_CHANGE = 1.8;

    private static final double CRAWL = 3;

    private final Random random;
    private final RandomRoad road;
    private final double duration;

    RandomRoadTraffic(Random random, RandomRoad road, double duration) {
        this.random = random;
        this.road = road;
        this.duration = duration;
    }

    /** The ego first. */
    List<LaneScript> draw() {
        double speed = random.nextInt(8) == 0 ? random.nextDouble(0, 4) : random.nextDouble(5, 22);
        LaneScript straight = new LaneScript(
                RoadUserType.EGO,
                -random.nextInt(1, road.lanes() + 1),
                random.nextDouble(200, 350),
                0.25 * random.nextGaussian(),
                speedChanges(speed, RoadUserType.EGO, 0.7),
                List.of());
        LaneScript ego = changingLanes(straight, 0.4, true);
        List<LaneScript> cast = new ArrayList<>(List.of(ego));
        int size = random.nextInt(2, 11);
        boolean led = random.nextInt(5) < 2;
        for (int i = 0; i < TRIES && cast.size() < size; i++) {
            LaneScript next = led && cast.size() == 1 && i < TRIES / 4 ? lead(ego) : other(ego);
            boolean onRoad = DoubleStream.of(next.s(), next.centreAt(duration))
                    .allMatch(s -> s > 20 && s < RandomRoad.LENGTH - 20);
            if (onRoad && cast.stream().noneMatch(earlier -> earlier.meets(next, road, duration))) {
                cast.add(next);
            }
        }
        return cast;
    }

    /** A vehicle ahead that does a little earlier what the ego does, so that the ego seems to follow it. */
    private LaneScript lead(LaneScript ego) {
        RoadUserType body = RoadUserType.draw(random);
        if (body.topSpeed() < 30) {
            body = RoadUserType.EGO;
        }
        double early = random.nextDouble(0.3, 1.5);
        List<SpeedScript.ScriptedSpeedChange> speeds = ego.speeds().changes().stream()
                .map(change -> new SpeedScript.ScriptedSpeedChange(
                        Math.max(0, change.time() - early), change.target(), change.rate() * random.nextDouble(1, 1.6)))
                .toList();
        double gap = random.nextDouble(6, 14) + ego.speeds().initial() * random.nextDouble(0.3, 2.2);
        return changingLanes(
                new LaneScript(
                        body,
                        ego.lane(),
                        ego.s() + gap,
                        0.2 * random.nextGaussian(),
                        new SpeedScript(ego.speeds().initial(), speeds),
                        List.of()),
                0.2,
                false);
    }

    private LaneScript other(LaneScript ego) {
        RoadUserType body = RoadUserType.draw(random);
        boolean oncoming = random.nextInt(road.lanes() == 1 ? 3 : 6) == 0;
        int lane = oncoming ? random.nextInt(1, road.oncomingLanes() + 1) : -random.nextInt(1, road.lanes() + 1);
        double flow =
                random.nextBoolean() ? ego.speeds().initial() * random.nextDouble(0.6, 1.25) : random.nextDouble(2, 22);
        double speed = random.nextInt(6) == 0 ? 0 : Math.min(flow, body.topSpeed() * random.nextDouble(0.6, 1));
        double offset = body.width() < 1 ? random.nextDouble(-1.3, 1.3) : 0.25 * random.nextGaussian();
        LaneScript script = changingLanes(
                new LaneScript(body, lane, 0, offset, speedChanges(speed, body, speed == 0 ? 0.2 : 0.45), List.of()),
                oncoming ? 0 : 0.4,
                false);
        double when = random.nextDouble(duration);
        double ahead = random.nextBoolean() ? random.nextDouble(-12, 35) : random.nextDouble(-30, 90);
        return script.startingAt(ego.centreAt(when) + ahead - script.centreAt(when));
    }

    /** Each further change comes with the same chance. */
    private SpeedScript speedChanges(double first, RoadUserType body, double chance) {
        List<SpeedScript.ScriptedSpeedChange> changes = new ArrayList<>();
        double speed = first;
        for (double time = random.nextDouble(0.7 * duration);
                time < duration && random.nextDouble() < chance;
                time += random.nextDouble(2.5, 7)) {
            double target = speed > 1 && random.nextInt(5) < 2
                    ? 0
                    : Math.max(0, Math.min(body.topSpeed(), speed + random.nextDouble(-7, 8)));
            double rate = target > speed ? random.nextDouble(0.7, 3) : random.nextDouble(1, target == 0 ? 9 : 5);
            changes.add(new SpeedScript.ScriptedSpeedChange(time, target, rate));
            speed = target;
        }
        return new SpeedScript(first, changes);
    }

    private LaneScript changingLanes(LaneScript script, double chance, boolean mayUseOncoming) {
        List<RoadUserScript.ScriptedLaneChange> changes = new ArrayList<>();
        int lane = script.lane();
        double time = random.nextDouble(0.7 * duration);
        while (time < duration && random.nextDouble() < chance) {
            int target = lane > 0 ? -1 : lane + (random.nextBoolean() || road.lanes() == 1 ? 1 : -1);
            target = target == 0 && mayUseOncoming ? 1 : target;
            double seconds = random.nextDouble(QUICKEST_CHANGE + script.body().length() / 12, 5.5);
            if (target != 0 && target >= -road.lanes() && script.slowest(time, time + seconds) > CRAWL) {
                changes.add(new RoadUserScript.ScriptedLaneChange(time, target, seconds));
                lane = target;
            }
            time += seconds + random.nextDouble(0.5, 3);
        }
        return script.with(changes);
    }
}
