package dev.roadtest.uapbev.traffic;

import java.util.List;
import java.util.stream.IntStream;

/** Obstacles for tests of what comes after the tracker. */
public final class Obstacles {
    private Obstacles() {}

    /** A box that has long been seen, at a steady speed along the route. */
    public static Obstacle box(double s, double offset, double speed, double length, double width) {
        return box(s, offset, speed, length, width, new Obstacle.History(10, false, Double.POSITIVE_INFINITY));
    }

    public static Obstacle box(
            double s, double offset, double speed, double length, double width, Obstacle.History history) {
        return new Obstacle(
                IntStream.range(0, 5)
                        .mapToDouble(frame -> s + speed * frame / 2)
                        .toArray(),
                new double[] {offset, offset, offset, offset, offset},
                List.of(List.of(new Strip(-length / 2, length / 2, -width / 2, width / 2))),
                history,
                0.5,
                length,
                width,
                0);
    }
}
