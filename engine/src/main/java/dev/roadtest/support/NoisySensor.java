package dev.roadtest.support;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Observation;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Route;
import dev.roadtest.spi.DetectionFrame;
import dev.roadtest.spi.SensorFaults;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes exact objects late, biased and jittery, with misses and ghosts, as a camera network does. Its errors lie along
 * and across the route, so it starts afresh with each new route.
 */
public final class NoisySensor {
    /** Distances read this share too long. */
    private static final double RANGE_BIAS = 0.01;
    /** Seconds for which an object's drifting error lasts. */
    private static final double DRIFT_TIME = 4;

    private static final RangeDependent DRIFT_ALONG = new RangeDependent(0.1, 0.01);
    private static final RangeDependent DRIFT_ACROSS = new RangeDependent(0.05, 0.002);
    private static final RangeDependent JITTER_ALONG = new RangeDependent(0.05, 0.003);
    private static final RangeDependent JITTER_ACROSS = new RangeDependent(0.03, 0.001);
    private static final RangeDependent SPEED_ERROR = new RangeDependent(0.1, 0.003);
    private static final double ACCELERATION_ERROR = 0.2;
    private static final double SIZE_ERROR = 0.04;
    private static final double YAW_ERROR = 0.015;
    /** Misses that begin per second and object. */
    private static final RangeDependent MISS_RATE = new RangeDependent(0.1, 0.004);
    /** Mean seconds for which a miss or a ghost lasts. */
    private static final double FAULT_TIME = 0.15;

    private final SensorFaults faults;
    private final Random random;
    /** A stream of its own, as stored calibrations rest on the order of the other's draws. */
    private final SplittableRandom motionRandom;

    private final Deque<Exposure> past = new ArrayDeque<>();
    private final Map<String, ObjectErrors> errors = new LinkedHashMap<>();
    private final List<Measurement> ghosts = new ArrayList<>();
    private @Nullable Route route;
    private double sensedTime;
    private double lastTime;
    private int ghostCount;

    /** One reading, both as a list of objects and as raw detections. */
    public record SensorReading(List<ActorState> objects, DetectionFrame frame) {}

    /** A quantity that grows with an object's distance. */
    private record RangeDependent(double base, double perMetre) {
        double at(double distance) {
            return base + perMetre * distance;
        }
    }

    /** An actor in view, with where it is on the route and how the route runs there. */
    private record Target(ActorState actor, Route.Frenet at, double routeHeading, Route.Frenet ego) {
        double distance() {
            return Math.hypot(at.s() - ego.s(), at.offset() - ego.offset());
        }
    }

    private record Exposure(double time, Map<String, Target> targets) {}

    private record Measurement(ActorState object, DetectionFrame.Detection detection) {}

    public NoisySensor(SensorFaults faults, long seed) {
        this.faults = faults;
        SplittableRandom seeds = new SplittableRandom(seed);
        random = new Random(seeds.nextLong());
        motionRandom = seeds.split();
    }

    /** Takes in the exact objects of an instant at which nobody reads it, for a later reading to show. */
    public void expose(Observation exact) {
        if (!exact.route().equals(route)) {
            route = exact.route();
            past.clear();
            errors.clear();
            ghosts.clear();
            sensedTime = Double.NEGATIVE_INFINITY;
            lastTime = exact.time();
        }
        Map<String, Target> targets = new LinkedHashMap<>();
        for (ActorState actor : exact.objects()) {
            Route.Frenet at = exact.positionOf(actor);
            targets.put(
                    actor.name(), new Target(actor, at, exact.route().at(at.s()).heading(), exact.position()));
        }
        past.addLast(new Exposure(exact.time(), targets));
    }

    /** Takes in the exact objects of this instant, and reads. Ghosts show only where the sensor covers them. */
    public SensorReading read(Observation exact, Predicate<ActorState> covered) {
        expose(exact);
        Exposure exposure = delayed(exact.time());
        if (exposure.time() > sensedTime) {
            errors.keySet().retainAll(exposure.targets().keySet());
            exposure.targets().forEach((name, target) -> {
                ObjectErrors known = errors.get(name);
                if (known == null) {
                    errors.put(name, new ObjectErrors(target));
                } else {
                    known.update(target, exposure.time() - sensedTime);
                }
            });
            sensedTime = exposure.time();
        }
        updateGhosts(exact, exact.time() - lastTime);
        lastTime = exact.time();
        List<Measurement> real =
                errors.values().stream().map(object -> object.latest).toList();
        List<Measurement> clutter =
                ghosts.stream().filter(ghost -> covered.test(ghost.object())).toList();
        return new SensorReading(
                Stream.concat(real.stream(), clutter.stream())
                        .filter(one -> !one.detection().missed())
                        .map(Measurement::object)
                        .toList(),
                new DetectionFrame(
                        sensedTime,
                        Stream.concat(real.stream(), clutter.stream())
                                .map(Measurement::detection)
                                .toList()));
    }

    /** The newest exposure that is old enough, else the oldest. */
    private Exposure delayed(double now) {
        Exposure exposure = past.removeFirst();
        while (!past.isEmpty() && past.getFirst().time() <= now - faults.latency() + 1e-6) {
            exposure = past.removeFirst();
        }
        past.addFirst(exposure);
        return exposure;
    }

    private void updateGhosts(Observation observation, double dt) {
        ghosts.removeIf(ghost -> happens(1 / FAULT_TIME, dt));
        if (happens(faults.ghosts(), dt)) {
            double s = observation.position().s() + random.nextDouble(-30, 80);
            double offset = random.nextDouble(-12, 12);
            double length = random.nextDouble(1, 4.5);
            double width = random.nextDouble(0.6, 2);
            String name = "object #" + ++ghostCount;
            Route.Point line = observation.route().at(s);
            Pose pose = new Pose(
                    line.x() - offset * Math.sin(line.heading()),
                    line.y() + offset * Math.cos(line.heading()),
                    observation.ego().pose().z(),
                    line.heading(),
                    0,
                    0);
            Actor actor = new Actor(name, "object", Actor.Category.OBJECT, new Box(0, 0, 0.75, length, width, 1.5));
            ghosts.add(new Measurement(
                    ActorState.moving(actor, pose, 0),
                    detection(
                            ActorState.moving(actor, pose, 0),
                            line.heading(),
                            Math.hypot(
                                    s - observation.position().s(),
                                    offset - observation.position().offset()))));
        }
    }

    private DetectionFrame.Detection detection(ActorState seen, double routeHeading, double distance) {
        return new DetectionFrame.Detection(
                seen.name(),
                Pose.of(seen.centerX(), seen.centerY(), seen.pose().heading()),
                seen.actor().box().length(),
                seen.actor().box().width(),
                routeHeading,
                0.01 + 1.7 * faults.noise() * JITTER_ALONG.at(distance),
                0.01 + 1.7 * faults.noise() * JITTER_ACROSS.at(distance),
                false);
    }

    private boolean happens(double rate, double dt) {
        return random.nextDouble() < -Math.expm1(-rate * dt);
    }

    /** Student's t with three degrees of freedom. */
    private double heavyTailed() {
        double squares = 0;
        for (int i = 0; i < 3; i++) {
            squares += Math.pow(random.nextGaussian(), 2);
        }
        return random.nextGaussian() / Math.sqrt(squares / 3);
    }

    /** The errors that stay with an object while it is in view. */
    private final class ObjectErrors {
        private final double size = Math.exp(faults.noise() * SIZE_ERROR * random.nextGaussian());
        private double driftAlong = random.nextGaussian();
        private double driftAcross = random.nextGaussian();
        private Measurement latest;

        ObjectErrors(Target target) {
            latest = measure(target);
        }

        void update(Target target, double dt) {
            double kept = Math.exp(-dt / DRIFT_TIME);
            double fresh = Math.sqrt(1 - kept * kept);
            driftAlong = kept * driftAlong + fresh * random.nextGaussian();
            driftAcross = kept * driftAcross + fresh * random.nextGaussian();
            DetectionFrame.Detection last = latest.detection();
            boolean missed = last.missed()
                    ? !happens(1 / FAULT_TIME, dt)
                    : happens(faults.misses() * MISS_RATE.at(target.distance()), dt);
            latest = missed
                    ? new Measurement(
                            latest.object(),
                            new DetectionFrame.Detection(
                                    last.name(),
                                    last.centre(),
                                    last.length(),
                                    last.width(),
                                    last.routeHeading(),
                                    last.spreadAlong(),
                                    last.spreadAcross(),
                                    true))
                    : measure(target);
        }

        private Measurement measure(Target target) {
            double level = faults.noise();
            double distance = target.distance();
            double along = level
                    * (RANGE_BIAS * (target.at().s() - target.ego().s())
                            + DRIFT_ALONG.at(distance) * driftAlong
                            + JITTER_ALONG.at(distance) * heavyTailed());
            double across =
                    level * (DRIFT_ACROSS.at(distance) * driftAcross + JITTER_ACROSS.at(distance) * heavyTailed());
            double turn = level * YAW_ERROR * random.nextGaussian();
            ActorState seen = level == 0 ? target.actor() : displaced(target, along, across, turn);
            return new Measurement(seen, detection(seen, target.routeHeading(), distance));
        }

        /** The box is moved, and turned about its centre. The velocity turns with it. */
        private ActorState displaced(Target target, double along, double across, double turn) {
            ActorState truth = target.actor();
            Box box = truth.actor().box();
            Pose pose = truth.pose();
            double heading = pose.heading() + turn;
            double cos = Math.cos(heading);
            double sin = Math.sin(heading);
            double x = truth.centerX()
                    + along * Math.cos(target.routeHeading())
                    - across * Math.sin(target.routeHeading());
            double y = truth.centerY()
                    + along * Math.sin(target.routeHeading())
                    + across * Math.cos(target.routeHeading());
            double faster = faults.noise() * SPEED_ERROR.at(target.distance()) * motionRandom.nextGaussian();
            return new ActorState(
                    new Actor(
                            truth.name(),
                            truth.actor().model(),
                            truth.actor().category(),
                            new Box(
                                    box.centerX(),
                                    box.centerY(),
                                    box.centerZ(),
                                    box.length() * size,
                                    box.width() * size,
                                    box.height())),
                    new Pose(
                            x - box.centerX() * cos + box.centerY() * sin,
                            y - box.centerX() * sin - box.centerY() * cos,
                            pose.z(),
                            heading,
                            pose.pitch(),
                            pose.roll()),
                    truth.speed() + faster,
                    truth.velocityX() * Math.cos(turn) - truth.velocityY() * Math.sin(turn) + faster * cos,
                    truth.velocityX() * Math.sin(turn) + truth.velocityY() * Math.cos(turn) + faster * sin,
                    truth.acceleration() + faults.noise() * ACCELERATION_ERROR * motionRandom.nextGaussian(),
                    truth.yawRate());
        }
    }
}
