package dev.roadtest.uapbev.perception;

import static java.lang.Math.IEEEremainder;

import dev.roadtest.spi.DetectionFrame;
import dev.roadtest.uapbev.tracking.Track;
import dev.roadtest.uapbev.tracking.TrackHistory;
import org.jspecify.annotations.Nullable;

/**
 * Estimates one object's motion from its detected poses. Its two filters lie along and across an axis that turns with the
 * route while the object lies along that, and else with the object. So neither a bend nor a turn counts as a manoeuvre.
 */
final class DetectionFilter {
    /** The sine of the angle to the route up to which an object lies along it. */
    private static final double ALONG = 0.3;

    /** Radians by which an axis may turn between two frames and take the velocity along. */
    private static final double SHARPEST = 0.25;

    /** M/s. */
    private static final double FASTEST = 80;

    /** Seconds after it has driven forwards in which a backward speed is taken for the filter's overshooting a stop. */
    private static final double TURNING = 2;

    /** M/s that the sensor's drift can lend a standing vehicle for a moment, and the lasting m/s from which one does not stand. */
    private static final double DRIFTING = 2;

    private static final double ROLLING = 0.9;

    /** Seconds over which a speed must last. */
    private static final double LASTING = 1.5;

    private static final AxisImmFilter.AxisDynamics LENGTHWISE = new AxisImmFilter.AxisDynamics(0.3, 60, 25, 0.06, 1.3);
    private static final AxisImmFilter.AxisDynamics SIDEWAYS = new AxisImmFilter.AxisDynamics(0.02, 8, 1, 0.2, 0.5);

    private final AxisImmFilter along;
    private final AxisImmFilter across;
    private double sinceForward = TURNING;
    private double lastingSpeed;
    private DetectionFrame.Detection detection;
    private double x;
    private double y;
    private double axis;
    private double turnRate;
    private double length;
    private double width;
    private TrackHistory history;

    DetectionFilter(DetectionFrame.Detection first, double egoSpeed, double evidence) {
        detection = first;
        x = first.centre().x();
        y = first.centre().y();
        axis = axis(first);
        length = first.length();
        width = first.width();
        history = TrackHistory.first(evidence);
        // Until it has been seen to move, a vehicle along the route is taken to flow with the traffic.
        boolean drives = length > Track.LONGEST_PEDESTRIAN;
        along = new AxisImmFilter(
                LENGTHWISE, spread(first, axis), drives && liesAlong(first) ? egoSpeed : 0, drives ? 8 : 2);
        across = new AxisImmFilter(SIDEWAYS, spread(first, axis + Math.PI / 2), 0, 0.5);
    }

    TrackHistory history() {
        return history;
    }

    /** Whether the next frame's detection, if there is one, is further off than any motion or error explains. */
    boolean jumps(DetectionFrame.@Nullable Detection next, double dt) {
        return next != null
                && Math.hypot(next.centre().x() - x, next.centre().y() - y)
                        > FASTEST * (dt + history.unseenFor()) + 20 * next.spreadAlong();
    }

    /** Takes the next frame's detection, or null if it has none. */
    void update(DetectionFrame.@Nullable Detection next, double dt) {
        along.advance(dt);
        across.advance(dt);
        if (next == null || next.missed()) {
            turn(turnRate * dt);
            history = history.missed(dt);
            return;
        }
        double turn = IEEEremainder(axis(next) - axis, 2 * Math.PI);
        if (liesAlong(next) == liesAlong(detection) && Math.abs(turn) < SHARPEST) {
            turn(turn);
            turnRate += (turn / dt - turnRate) * Math.min(1, dt / 0.4);
        } else {
            move(axis);
            double forward = along.speed();
            along.restart(forward * Math.cos(turn) + across.speed() * Math.sin(turn));
            across.restart(across.speed() * Math.cos(turn) - forward * Math.sin(turn));
            axis += turn;
        }
        measure(next);
        sinceForward = along.speed() > 2 && history.seenFor() > 0.5 ? 0 : sinceForward + dt;
        if (along.speed() < 0 && sinceForward < TURNING) {
            along.restart(0);
        }
        lastingSpeed +=
                (along.speed() - lastingSpeed) * Math.min(1, dt / Math.min(LASTING, 0.1 + history.seenFor() / 2));
        history = history.seen(dt, speed());
    }

    /** Some seconds after the last frame. */
    Track estimate(double age) {
        double speed = speed();
        double acceleration = unlessSlow(along.acceleration(), 0.7);
        double sideways = unlessSlow(across.speed(), speed < 1 ? 0.3 + across.speedSpread() : 0.1);
        double cos = Math.cos(axis);
        double sin = Math.sin(axis);
        Track sensed = new Track(
                detection.name(),
                x,
                y,
                detection.centre().heading(),
                length,
                width,
                speed * cos - sideways * sin,
                speed * sin + sideways * cos,
                speed < 0.2 ? 0 : acceleration,
                unlessSlow(turnRate, liesAlong(detection) ? 0 : 0.1),
                history.missed(-age));
        return sensed.coasted(age);
    }

    /**
     * Objects seldom reverse, and the sensor's drift makes one that stands creep. A vehicle that has stood along the route is
     * doubted most, so that no plan counts on its making room.
     */
    private double speed() {
        double standing = length > Track.LONGEST_PEDESTRIAN && liesAlong(detection)
                ? Math.max(0, 1 - Math.abs(lastingSpeed) / ROLLING)
                : 0;
        double doubt = along.speed() < 0 ? 1.2 : 0.15 + DRIFTING * standing;
        return unlessSlow(along.speed(), doubt + Math.min(1.5, 1.2 * along.speedSpread()));
    }

    private void measure(DetectionFrame.Detection next) {
        detection = next;
        length = next.length();
        width = next.width();
        double dx = next.centre().x() - x;
        double dy = next.centre().y() - y;
        along.measure(dx * Math.cos(axis) + dy * Math.sin(axis), spread(next, axis));
        across.measure(dy * Math.cos(axis) - dx * Math.sin(axis), spread(next, axis + Math.PI / 2));
        // A vehicle's heading shows a lane change sooner than its place does.
        if (length > Track.LONGEST_PEDESTRIAN && history.seenFor() > 0.3) {
            across.measureSpeed(
                    along.speed() * Math.tan(next.centre().heading() - axis), 0.1 + 0.02 * Math.abs(along.speed()));
        }
        move(axis);
    }

    private void turn(double angle) {
        move(axis + angle / 2);
        axis += angle;
    }

    /** Adds the filters' positions to the world's. */
    private void move(double direction) {
        double forward = along.takePosition();
        double left = across.takePosition();
        x += forward * Math.cos(direction) - left * Math.sin(direction);
        y += forward * Math.sin(direction) + left * Math.cos(direction);
    }

    /** Fades a rate to 0 below some size. */
    private static double unlessSlow(double rate, double size) {
        double fourth = rate * rate * rate * rate;
        return rate * fourth / (fourth + size * size * size * size + 1e-12);
    }

    private static boolean liesAlong(DetectionFrame.Detection one) {
        return Math.abs(Math.sin(one.centre().heading() - one.routeHeading())) < ALONG;
    }

    private static double axis(DetectionFrame.Detection one) {
        double heading = one.centre().heading();
        return liesAlong(one) ? heading - IEEEremainder(heading - one.routeHeading(), Math.PI) : heading;
    }

    private static double spread(DetectionFrame.Detection one, double direction) {
        return Math.hypot(
                one.spreadAlong() * Math.cos(direction - one.routeHeading()),
                one.spreadAcross() * Math.sin(direction - one.routeHeading()));
    }
}
