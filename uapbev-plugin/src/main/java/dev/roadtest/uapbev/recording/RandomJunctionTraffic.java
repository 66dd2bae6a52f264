package dev.roadtest.uapbev.recording;

import dev.roadtest.api.Pose;
import dev.roadtest.uapbev.recording.SpeedScript.ScriptedSpeedChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Draws the ego and the traffic at a junction: vehicles and cyclists that drive through, turn or wait, parked vehicles,
 * and people who walk along the road or cross it. A road user that would meet an earlier one is drawn again.
 */
final class RandomJunctionTraffic {
    private static final int TRIES = 60;

    /** Metres of a path that ignores the lanes; more than anybody covers on one. */
    private static final double FREE_PATH = 120;

    private final Random random;
    private final RandomJunction junction;
    private final List<JunctionConnection> connections;
    private final double duration;

    RandomJunctionTraffic(Random random, RandomJunction junction, double duration) {
        this.random = random;
        this.junction = junction;
        this.connections = junction.connections();
        this.duration = duration;
    }

    /** The ego first. */
    List<PathScript> draw() {
        boolean turns = random.nextBoolean();
        PathScript ego = driving(
                RoadUserType.EGO,
                anyConnection(way -> way.fromArm() == 0 && !(turns && way.isStraight())),
                0.2 * random.nextGaussian(),
                random.nextDouble(0.1, 0.6) * duration);
        List<PathScript> roadUsers = new ArrayList<>(List.of(ego));
        int size = random.nextInt(5, 11);
        for (int i = 0; i < TRIES && roadUsers.size() < size; i++) {
            PathScript next = other(ego);
            if (roadUsers.stream().noneMatch(earlier -> earlier.meets(next, duration))) {
                roadUsers.add(next);
            }
        }
        return roadUsers;
    }

    private PathScript other(PathScript ego) {
        int kind = random.nextInt(100);
        double arrival = random.nextDouble(0.05, 0.9) * duration;
        if (kind < 58) {
            // Crossing vehicles are in the grid for the shortest time, so more of them are drawn.
            JunctionConnection way = anyConnection(any -> kind >= 25 || any.fromArm() % 2 == 1);
            return driving(RoadUserType.motorVehicle(random), way, 0.25 * random.nextGaussian(), arrival);
        } else if (kind < 67) {
            JunctionConnection way = anyConnection(any -> true);
            return driving(RoadUserType.bicycle(random), way, random.nextDouble(-1.4, 0.3), arrival);
        } else if (kind < 73) {
            return crossing(RoadUserType.bicycle(random), ego);
        } else if (kind < 87) {
            return crossing(RoadUserType.pedestrian(random), ego);
        }
        return atRoadside(kind < 93 ? RoadUserType.pedestrian(random) : RoadUserType.motorVehicle(random));
    }

    /** Going straight on is as likely as the two turns together. */
    private JunctionConnection anyConnection(Predicate<JunctionConnection> wanted) {
        List<JunctionConnection> choices = connections.stream()
                .filter(wanted)
                .flatMap(way -> way.isStraight() ? Stream.of(way, way) : Stream.of(way))
                .toList();
        return choices.get(random.nextInt(choices.size()));
    }

    /** Reaches the junction after some seconds, having slowed for its turn or to wait there, and speeds up after it. */
    private PathScript driving(RoadUserType body, JunctionConnection way, double offset, double arrival) {
        double cruise = Math.min(random.nextDouble(5, 17), body.topSpeed() * random.nextDouble(0.5, 1));
        double bend = Math.sqrt(random.nextDouble(1.5, 4) * way.length() / Math.max(1e-6, Math.abs(way.turn())));
        double through = Math.min(cruise, bend);
        boolean waits = random.nextInt(5) == 0;
        double entry = waits ? 0 : through;
        double braking = random.nextDouble(1.2, 4.5);
        double rate = random.nextDouble(1, 3);
        double brakesAt = Math.max(0, arrival - (cruise - entry) / braking);
        double leavesAt = arrival + (waits ? random.nextDouble(0.3, 5) : 0);
        List<ScriptedSpeedChange> changes = new ArrayList<>();
        if (entry < cruise) {
            changes.add(new ScriptedSpeedChange(brakesAt, entry, braking));
        }
        if (waits) {
            changes.add(new ScriptedSpeedChange(leavesAt, through, rate));
        }
        double clearsAt = leavesAt + (through - entry) / rate / 2 + 0.8 * way.length() / through;
        if (random.nextInt(8) == 0) {
            changes.add(new ScriptedSpeedChange(random.nextDouble(leavesAt + 0.2, clearsAt + 2), 0, 1.5 * braking));
        } else if (through < cruise) {
            changes.add(new ScriptedSpeedChange(clearsAt, cruise, rate));
        }
        SpeedScript speeds = new SpeedScript(Math.min(cruise, entry + braking * arrival), changes);
        double shortOfEntry = waits ? body.centre() + body.length() / 2 + random.nextDouble(-3, 3) : 0;
        return new PathScript(
                body,
                junction.path(way, offset),
                RandomJunction.ARM_LENGTH - shortOfEntry - speeds.distanceAt(arrival),
                speeds);
    }

    /** Crosses the ego's path ahead of it. Some stand at first, and some stop short of it. */
    private PathScript crossing(RoadUserType body, PathScript ego) {
        double when = random.nextDouble(0.2, 1) * duration;
        Pose meeting = ego.path().at(ego.start() + ego.speeds().distanceAt(when) + random.nextDouble(2, 30));
        double angle = (random.nextBoolean() ? 1 : -1) * Math.PI / 2 + 0.2 * random.nextGaussian();
        double speed = body.walks() ? random.nextDouble(0.8, 3) : random.nextDouble(2.5, 7);
        double shortly = Math.max(0, when - random.nextDouble(1.5, 4));
        SpeedScript speeds =
                switch (random.nextInt(4)) {
                    case 0 -> new SpeedScript(0, List.of(new ScriptedSpeedChange(shortly, speed, 2)));
                    case 1 -> new SpeedScript(speed, List.of(new ScriptedSpeedChange(shortly, 0, 2.5)));
                    default -> SpeedScript.steady(speed);
                };
        boolean stopsShort = speeds.initial() > 0 && !speeds.changes().isEmpty();
        double before = speeds.distanceAt(when) + (stopsShort ? random.nextDouble(1.5, 4) : 0);
        Pose first = GroundPath.shifted(GroundPath.turned(meeting, angle), -before, 0);
        return new PathScript(body, GroundPath.through(first, FREE_PATH), 0, speeds);
    }

    /** Parks at the edge of an arm, or walks along it. */
    private PathScript atRoadside(RoadUserType body) {
        List<RandomJunction.JunctionArm> arms = junction.arms();
        RandomJunction.JunctionArm arm = arms.get(random.nextBoolean() ? 0 : random.nextInt(arms.size()));
        int side = random.nextInt(3) == 0 ? 1 : -1;
        double aside = arm.lanes() * junction.laneWidth() + random.nextDouble(0.3, 1.8);
        Pose place = GroundPath.shifted(arm.mouth(), -random.nextDouble(body.length(), 45), side * aside);
        boolean away = body.walks() ? random.nextBoolean() : side > 0;
        return new PathScript(
                body,
                GroundPath.through(GroundPath.turned(place, away ? Math.PI : 0), FREE_PATH),
                0,
                SpeedScript.steady(body.walks() && random.nextInt(4) > 0 ? random.nextDouble(0.7, 1.8) : 0));
    }
}
