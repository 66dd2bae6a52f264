package dev.roadtest.engine.geometry;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Route;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The ground that the ego is to cover along its route, from its front on, and where other actors will reach into it. */
public final class DrivingCorridor {
    /** Metres of route for each rectangle. */
    private static final double CELL = 2;

    /** Seconds for each straight piece of a prediction, and for which an actor is taken to keep turning. */
    private static final double PIECE = 0.5;

    private static final double TURNING = 6;

    /** The cosine of the widest angle at which an actor goes the ego's way. */
    private static final double ALIGNED = 0.7;

    /** The m/s under which an actor stands. */
    private static final double STANDING = 0.1;

    /** The rad/s from which an actor that does not go the ego's way is turning off, through a right angle at most. */
    private static final double TURNING_OFF = 0.15;

    private final Footprint ego;
    private final Route route;
    private final Route.Frenet middle;

    /** Each is made when it is first needed, as a search skips most of them. */
    private final @Nullable Footprint[] cells;

    /** How an actor moves against the route. */
    public enum RelativeDirection {
        STANDING,
        SAME,
        CROSSING,
        ONCOMING
    }

    /**
     * Where and when an actor that keeps its speed and its turn is in the corridor.
     *
     * @param distance m from the ego's front to the nearest such place
     * @param enter s from now; 0 if it is there already
     * @param leave s from now; infinite if it is still there when the prediction ends
     * @param speed m/s along the route
     * @param span m, the ego's length and the actor's extent along the route together
     */
    public record Intrusion(
            ActorState actor,
            RelativeDirection direction,
            double distance,
            double enter,
            double leave,
            double speed,
            double span) {
        /** Metres from the ego's front to where a lead is now, or would be were it in the corridor already. */
        public double gap() {
            return direction == RelativeDirection.SAME ? distance - speed * enter : distance;
        }

        /**
         * Seconds until an ego that keeps a speed meets it; infinite if it does not.
         *
         * @param slack s by which the two may miss each other at a crossing, and still be in conflict
         */
        public double timeToConflict(double egoSpeed, double slack) {
            if (direction == RelativeDirection.SAME) {
                double closing = egoSpeed - Math.max(0, speed + Math.min(0, actor.acceleration()));
                double time = Math.max(enter, gap() / closing);
                return closing > STANDING && time <= leave + slack && gap() - closing * (enter - slack) > -span
                        ? time
                        : Double.POSITIVE_INFINITY;
            }
            if (distance <= 0 && direction != RelativeDirection.STANDING) {
                return enter;
            }
            double arrival = distance / egoSpeed;
            return egoSpeed > STANDING && arrival <= leave + slack && (distance + span) / egoSpeed >= enter - slack
                    ? Math.max(arrival, enter - slack)
                    : Double.POSITIVE_INFINITY;
        }
    }

    /**
     * Spans the route's centre line and the line beside it on which the ego is now.
     *
     * @param middle where the middle of the ego's box is on the route
     * @param length m
     */
    public DrivingCorridor(Footprint ego, Route route, Route.Frenet middle, double length) {
        this.ego = ego;
        this.route = route;
        this.middle = middle;
        cells = new Footprint[(int) Math.ceil(length / CELL)];
    }

    /**
     * Empty if the actor stays clear, or only follows the ego.
     *
     * @param horizon s of prediction
     * @param margin m that it must stay clear by, on either side
     */
    public Optional<Intrusion> intrusion(ActorState actor, double horizon, double margin) {
        Footprint shape = Footprint.of(actor);
        if (follows(shape)) {
            return Optional.empty();
        }
        double speed = Math.hypot(actor.velocityX(), actor.velocityY());
        double course = Math.atan2(actor.velocityY(), actor.velocityX());
        int pieces = speed < STANDING ? 0 : (int) Math.ceil(horizon / PIECE);
        double half = shape.halfExtent(Math.cos(course), Math.sin(course));
        double width = shape.halfExtent(-Math.sin(course), Math.cos(course));
        double turn = turnRate(actor, shape) * PIECE;
        double x = shape.x();
        double y = shape.y();
        double distance = Double.POSITIVE_INFINITY;
        double nearestCourse = course;
        int first = -1;
        int last = -1;
        for (int piece = 0; piece <= pieces; piece++) {
            Footprint swept = shape;
            if (piece > 0) {
                double bend = piece * PIECE <= TURNING && Math.abs(piece * turn) <= Math.PI / 2 ? turn : 0;
                double cos = Math.cos(course + bend / 2);
                double sin = Math.sin(course + bend / 2);
                double stride = speed * PIECE;
                swept = new Footprint(x + cos * stride / 2, y + sin * stride / 2, cos, sin, half + stride / 2, width);
                x += cos * stride;
                y += sin * stride;
                course += bend;
            }
            double reached = distanceTo(swept, margin);
            if (Double.isFinite(reached)) {
                first = first < 0 ? piece : first;
                last = piece;
                nearestCourse = reached < distance ? course : nearestCourse;
                distance = Math.min(distance, reached);
            }
        }
        if (first < 0) {
            return Optional.empty();
        }
        Footprint cell = cell(Math.min(cells.length - 1, (int) (distance / CELL)));
        double alignment = Math.cos(nearestCourse) * cell.cos() + Math.sin(nearestCourse) * cell.sin();
        RelativeDirection direction = direction(speed, alignment);
        // A lead that drives out of the corridor's far end has not left the ego's way.
        boolean stays = last == pieces
                || (direction == RelativeDirection.SAME
                        && distance + speed * (last - first + 1) * PIECE >= cells.length * CELL);
        return Optional.of(new Intrusion(
                actor,
                direction,
                distance,
                Math.max(0, first - 1) * PIECE,
                stays ? Double.POSITIVE_INFINITY : last * PIECE,
                direction == RelativeDirection.STANDING ? 0 : speed * alignment,
                2 * (ego.halfLength() + shape.halfExtent(cell.cos(), cell.sin()))));
    }

    /** Takes an actor's speed in m/s, and the cosine of its course's angle to the route. */
    public static RelativeDirection direction(double speed, double alignment) {
        if (speed < STANDING) {
            return RelativeDirection.STANDING;
        }
        return alignment > ALIGNED
                ? RelativeDirection.SAME
                : alignment < -ALIGNED ? RelativeDirection.ONCOMING : RelativeDirection.CROSSING;
    }

    private Footprint cell(int index) {
        Footprint cell = cells[index];
        if (cell == null) {
            double aside = middle.offset() / 2;
            Route.Point at = route.at(middle.s() + ego.halfLength() + (index + 0.5) * CELL);
            double cos = Math.cos(at.heading());
            double sin = Math.sin(at.heading());
            cell = new Footprint(
                    at.x() - aside * sin, at.y() + aside * cos, cos, sin, CELL / 2, ego.halfWidth() + Math.abs(aside));
            cells[index] = cell;
        }
        return cell;
    }

    /** One that drives along the route turns as the route does, whatever it does to change lanes. */
    private double turnRate(ActorState actor, Footprint shape) {
        Route.Frenet at = route.project(
                shape.x(),
                shape.y(),
                middle.s() + (shape.x() - ego.x()) * ego.cos() + (shape.y() - ego.y()) * ego.sin());
        Route.Point point = route.at(at.s());
        double along = actor.velocityX() * Math.cos(point.heading()) + actor.velocityY() * Math.sin(point.heading());
        double withRoute = along * point.curvature() / Math.max(0.1, 1 - point.curvature() * at.offset());
        if (along < ALIGNED * Math.abs(actor.speed()) && Math.abs(actor.yawRate() - withRoute) > TURNING_OFF) {
            return actor.yawRate();
        }
        return Math.max(Math.min(0, withRoute), Math.min(Math.max(0, withRoute), actor.yawRate()));
    }

    /** Whether it is behind the ego, in line with it. */
    private boolean follows(Footprint other) {
        double forward = (other.x() - ego.x()) * ego.cos() + (other.y() - ego.y()) * ego.sin();
        return forward < 0
                && other.cos() * ego.cos() + other.sin() * ego.sin() > ALIGNED
                && ego.gapAlong(other, -ego.sin(), ego.cos()) < 0.5;
    }

    /** Metres to the first place at which a shape overlaps the corridor; infinite if there is none. */
    private double distanceTo(Footprint shape, double margin) {
        double reach = shape.halfLength() + shape.halfWidth() + CELL + cell(0).halfWidth() + margin;
        int i = 0;
        while (i < cells.length) {
            Footprint cell = cell(i);
            double dx = shape.x() - cell.x();
            double dy = shape.y() - cell.y();
            double clear = Math.sqrt(dx * dx + dy * dy) - reach;
            if (clear <= 0
                    && shape.overlaps(new Footprint(
                            cell.x(),
                            cell.y(),
                            cell.cos(),
                            cell.sin(),
                            cell.halfLength(),
                            cell.halfWidth() + margin))) {
                return i * CELL
                        + Math.max(
                                0,
                                dx * cell.cos()
                                        + dy * cell.sin()
                                        + CELL / 2
                                        - shape.halfExtent(cell.cos(), cell.sin()));
            }
            // The corridor cannot near the shape faster than it runs on.
            i += Math.max(1, (int) (clear / CELL / 1.5));
        }
        return Double.POSITIVE_INFINITY;
    }
}
