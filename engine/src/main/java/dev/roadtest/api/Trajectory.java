package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;

/** Where the ego's reference point should be over time. Roadtest's tracker turns it into controls. */
@API(status = STABLE, since = "0.1")
public record Trajectory(List<Point> points) implements Command {
    /** Takes at least two points, in order of time. */
    public Trajectory {
        points = List.copyOf(points);
        if (points.size() < 2) {
            throw new IllegalArgumentException("a trajectory needs at least two points, but has " + points.size());
        }
        for (int i = 1; i < points.size(); i++) {
            if (!(points.get(i).time() > points.get(i - 1).time())) {
                throw new IllegalArgumentException("a trajectory's times must rise, but point " + i + " is at "
                        + points.get(i).time() + " s");
            }
        }
    }

    /**
     * One point, in the world frame.
     *
     * @param time s on the scenario's clock, as {@link Observation#time()} is
     * @param heading rad
     * @param speed m/s
     * @param acceleration m/s² along the path
     */
    public record Point(double time, double x, double y, double heading, double speed, double acceleration) {}
}
