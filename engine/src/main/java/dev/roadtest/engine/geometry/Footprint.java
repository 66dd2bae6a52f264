package dev.roadtest.engine.geometry;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Pose;

/**
 * An oriented rectangle on the ground, in metres.
 *
 * @param x of the centre
 * @param y of the centre
 * @param cos of the heading
 * @param sin of the heading
 */
public record Footprint(double x, double y, double cos, double sin, double halfLength, double halfWidth) {
    /** How many corners it has. They count counter-clockwise from the front left. */
    public static final int CORNERS = 4;

    public static Footprint of(ActorState state) {
        Pose pose = state.pose();
        return of(state.actor().box(), pose.x(), pose.y(), pose.heading());
    }

    /** The footprint of a box whose reference point is at {@code x, y}. */
    public static Footprint of(Box box, double x, double y, double heading) {
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        return new Footprint(
                x + box.centerX() * cos - box.centerY() * sin,
                y + box.centerX() * sin + box.centerY() * cos,
                cos,
                sin,
                box.length() / 2,
                box.width() / 2);
    }

    public double cornerX(int corner) {
        return x + forward(corner) * cos - left(corner) * sin;
    }

    public double cornerY(int corner) {
        return y + forward(corner) * sin + left(corner) * cos;
    }

    /** Half the length of its shadow on the axis with that unit direction. */
    double halfExtent(double axisX, double axisY) {
        return halfLength * Math.abs(axisX * cos + axisY * sin) + halfWidth * Math.abs(axisY * cos - axisX * sin);
    }

    /** The free space between the two shadows on the axis with that unit direction; negative where they overlap. */
    double gapAlong(Footprint other, double axisX, double axisY) {
        return Math.abs((other.x - x) * axisX + (other.y - y) * axisY)
                - halfExtent(axisX, axisY)
                - other.halfExtent(axisX, axisY);
    }

    /** Whether the two share a point. Touching counts. */
    public boolean overlaps(Footprint other) {
        return gapAlong(other, cos, sin) <= 0
                && gapAlong(other, -sin, cos) <= 0
                && gapAlong(other, other.cos, other.sin) <= 0
                && gapAlong(other, -other.sin, other.cos) <= 0;
    }

    /** The shortest distance between the two; 0 if they overlap. */
    public double distanceTo(Footprint other) {
        if (overlaps(other)) {
            return 0;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int corner = 0; corner < CORNERS; corner++) {
            least = Math.min(least, distanceTo(other.cornerX(corner), other.cornerY(corner)));
            least = Math.min(least, other.distanceTo(cornerX(corner), cornerY(corner)));
        }
        return least;
    }

    /** The shortest distance to a point; 0 if it lies inside. */
    public double distanceTo(double pointX, double pointY) {
        double along = Math.max(0, Math.abs((pointX - x) * cos + (pointY - y) * sin) - halfLength);
        double across = Math.max(0, Math.abs((pointY - y) * cos - (pointX - x) * sin) - halfWidth);
        return Math.sqrt(along * along + across * across);
    }

    private double forward(int corner) {
        return corner == 0 || corner == 3 ? halfLength : -halfLength;
    }

    private double left(int corner) {
        return corner < 2 ? halfWidth : -halfWidth;
    }
}
