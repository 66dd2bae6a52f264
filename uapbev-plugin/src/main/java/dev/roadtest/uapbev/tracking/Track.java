package dev.roadtest.uapbev.tracking;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Pose;

/**
 * An obstacle's box and motion now, in the world frame and SI units.
 *
 * @param id stays the same while the obstacle is tracked
 * @param x of the box's centre
 * @param heading of the box's length, in either sense
 * @param acceleration the rate of change of its speed, which is never negative
 */
public record Track(
        String id,
        double x,
        double y,
        double heading,
        double length,
        double width,
        double velocityX,
        double velocityY,
        double acceleration,
        double turnRate,
        TrackHistory history) {
    /** Metres of length up to which an obstacle is taken for a pedestrian, and not for a vehicle. */
    public static final double LONGEST_PEDESTRIAN = 1.2;

    /** An actor that is known as it is. */
    public static Track of(ActorState actor, TrackHistory history) {
        Pose pose = actor.pose();
        return new Track(
                actor.name(),
                actor.centerX(),
                actor.centerY(),
                pose.heading(),
                actor.actor().box().length(),
                actor.actor().box().width(),
                actor.velocityX() - actor.yawRate() * (actor.centerY() - pose.y()),
                actor.velocityY() + actor.yawRate() * (actor.centerX() - pose.x()),
                Math.signum(actor.speed()) * actor.acceleration(),
                actor.yawRate(),
                history);
    }

    public double speed() {
        return Math.sqrt(velocityX * velocityX + velocityY * velocityY);
    }

    /** Some seconds on, unseen. Braking ends at a standstill. */
    public Track coasted(double seconds) {
        double speed = speed();
        double moving = acceleration < 0 ? Math.min(seconds, -speed / acceleration) : seconds;
        double gain = speed == 0 ? 0 : acceleration * moving / speed;
        double turn = turnRate * moving;
        double cos = Math.cos(turn / 2);
        double sin = Math.sin(turn / 2);
        double meanX = velocityX * cos - velocityY * sin;
        double meanY = velocityX * sin + velocityY * cos;
        return new Track(
                id,
                x + meanX * moving * (1 + gain / 2),
                y + meanY * moving * (1 + gain / 2),
                heading + turn,
                length,
                width,
                (meanX * cos - meanY * sin) * (1 + gain),
                (meanX * sin + meanY * cos) * (1 + gain),
                acceleration,
                turnRate,
                history.missed(seconds));
    }

    /** As if it stayed where it is. */
    public Track frozen() {
        return new Track(id, x, y, heading, length, width, 0, 0, 0, 0, history);
    }
}
