package dev.roadtest.engine.storyboard.world;

import dev.roadtest.api.Box;
import dev.roadtest.api.Pose;
import dev.roadtest.engine.geometry.Angles;
import dev.roadtest.engine.geometry.Footprint;
import dev.roadtest.engine.storyboard.curve.Curve;
import dev.roadtest.engine.storyboard.term.CoordinateSystem;
import dev.roadtest.engine.storyboard.term.RelativeDistanceType;

/** Distances from an entity, in each coordinate system, between reference points or oriented boxes. */
public final class Distances {
    private final Ways ways;

    Distances(Ways ways) {
        this.ways = ways;
    }

    public Ways ways() {
        return ways;
    }

    /** Longitudinal axes point the way that the entity faces, and lateral ones to its left. */
    public Separation between(Entity from, Located to, Yardstick yardstick) {
        Body body = from.body();
        boolean lateral = yardstick.type() == RelativeDistanceType.LATERAL;
        if (!lateral && yardstick.type() != RelativeDistanceType.LONGITUDINAL) {
            return straight(body, to, yardstick.freespace());
        }
        double quarter = lateral ? Math.PI / 2 : 0;
        return switch (yardstick.system()) {
            case ENTITY -> onAxis(body, to, body.pose().heading() + quarter, yardstick.freespace());
            case WORLD -> onAxis(body, to, quarter, yardstick.freespace());
            case ROAD, LANE -> onRoad(body, to, yardstick, lateral);
            case TRAJECTORY -> {
                Pilot.Progress progress = from.progress();
                yield progress == null
                        ? onAxis(body, to, body.pose().heading() + quarter, yardstick.freespace())
                        : onTrajectory(body, progress, to, yardstick.freespace(), lateral);
            }
        };
    }

    public static Footprint footprint(Located thing) {
        Pose pose = thing.pose();
        return Footprint.of(thing.box(), pose.x(), pose.y(), pose.heading());
    }

    /** Negative unless the other lies ahead. */
    private static Separation straight(Body from, Located to, boolean freespace) {
        double dx = to.pose().x() - from.pose().x();
        double dy = to.pose().y() - from.pose().y();
        double length = freespace ? footprint(from).distanceTo(footprint(to)) : Math.sqrt(dx * dx + dy * dy);
        double bearing = Math.atan2(dy, dx);
        boolean ahead = Math.cos(bearing - from.pose().heading()) > 1e-6;
        double direction = ahead ? bearing : bearing + Math.PI;
        return new Separation(ahead ? length : -length, ahead ? length : -length, direction, direction);
    }

    private static Separation onAxis(Body from, Located to, double direction, boolean freespace) {
        double distance = (to.pose().x() - from.pose().x()) * Math.cos(direction)
                + (to.pose().y() - from.pose().y()) * Math.sin(direction);
        return separation(distance, new Axis(from, direction, 1), new Axis(to, direction, 1), freespace);
    }

    private Separation onRoad(Body from, Located to, Yardstick yardstick, boolean lateral) {
        RoadPoint here = from.point();
        RoadPoint there = to.point();
        Ways.Gap gap = here == null || there == null ? null : ways.gap(here, there);
        if (here == null || there == null || gap == null) {
            return Separation.UNDEFINED;
        }
        double direction = here.pose().heading();
        double otherDirection =
                there.facing(here.forward() == gap.aligned()).pose().heading();
        boolean inLane = yardstick.system() == CoordinateSystem.LANE;
        if (lateral) {
            double distance = (gap.aligned() ? there.t() : -there.t()) - here.t();
            int lane = inLane && here.track().equals(there.track())
                    ? here.track().follow(here.lane(), here.s(), there.s())
                    : 0;
            return separation(
                    here.sign() * (lane == 0 ? distance : there.inLane(lane).offset() - here.offset()),
                    new Axis(from, direction + Math.PI / 2, 1),
                    new Axis(to, otherDirection + Math.PI / 2, 1),
                    yardstick.freespace());
        }
        if (inLane) {
            // A line at a steady t beside the reference line is shorter by t times the angle that it turns through.
            double t = here.sign() * (here.t() - here.offset());
            double distance = gap.ahead() - t * Angles.wrap(otherDirection - direction);
            return separation(
                    distance, new Axis(from, direction, 1), new Axis(to, otherDirection, 1), yardstick.freespace());
        }
        return separation(
                gap.ahead(),
                new Axis(from, direction, 1 / here.stretch()),
                new Axis(to, otherDirection, 1 / there.stretch()),
                yardstick.freespace());
    }

    private static Separation onTrajectory(
            Body from, Pilot.Progress progress, Located to, boolean freespace, boolean lateral) {
        Curve curve = progress.curve();
        Curve.Foot foot = curve.project(to.pose().x(), to.pose().y());
        double turn = (lateral ? Math.PI / 2 : 0) + (progress.sign() < 0 ? Math.PI : 0);
        return separation(
                progress.sign() * (lateral ? foot.t() : foot.s() - progress.s()),
                new Axis(from, curve.at(progress.s()).tangent() + turn, 1),
                new Axis(to, curve.at(foot.s()).tangent() + turn, 1),
                freespace);
    }

    private static Separation separation(double distance, Axis from, Axis to, boolean freespace) {
        if (!freespace) {
            return new Separation(distance, distance, from.direction, to.direction);
        }
        double centres = distance + to.centre() - from.centre();
        double halves = from.half() + to.half();
        return new Separation(centres - halves, centres + halves, from.direction, to.direction);
    }

    /** The measuring axis where a thing is, with the units of that axis for each metre. */
    private record Axis(Located thing, double direction, double scale) {
        double centre() {
            double angle = direction - thing.pose().heading();
            return scale
                    * (thing.box().centerX() * Math.cos(angle) + thing.box().centerY() * Math.sin(angle));
        }

        double half() {
            double angle = direction - thing.pose().heading();
            Box box = thing.box();
            return scale * (box.length() * Math.abs(Math.cos(angle)) + box.width() * Math.abs(Math.sin(angle))) / 2;
        }
    }
}
