package dev.roadtest.uapbev.perception;

import dev.roadtest.api.Observation;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.Pose;
import dev.roadtest.uapbev.tracking.Track;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** Tracks sensed objects within a range, and draws only the last frame of a forecast, which the replay shows. */
final class ObjectPerception implements Perception {
    private static final double CELL = 0.2;
    /** How far the grid reaches behind the ego and to each side, as shares of its range ahead. */
    private static final double BEHIND = 0.5;

    private static final double ASIDE = 0.3;

    private final String name;
    private final double range;
    private final boolean occluded;
    private final Function<Observation, List<Track>> sensor;
    private final int columns;
    private final int rows;
    private List<Track> tracks = List.of();

    ObjectPerception(String name, double range, boolean occluded, Function<Observation, List<Track>> sensor) {
        this.name = name;
        this.range = range;
        this.occluded = occluded;
        this.sensor = sensor;
        this.columns = (int) Math.round((1 + BEHIND) * range / CELL);
        this.rows = (int) Math.round(2 * ASIDE * range / CELL);
    }

    @Override
    public String identity() {
        return name + " range=" + range;
    }

    @Override
    public double range() {
        return range;
    }

    @Override
    public List<Occupancy> predict(Observation observation) {
        Pose ego = observation.ego().pose();
        tracks = sensor.apply(observation).stream()
                .filter(one -> Math.hypot(one.x() - ego.x(), one.y() - ego.y()) < range + one.length() / 2)
                .toList();
        double cos = Math.cos(ego.heading());
        double sin = Math.sin(ego.heading());
        Pose corner = Pose.of(
                ego.x() - range * (BEHIND * cos - ASIDE * sin),
                ego.y() - range * (BEHIND * sin + ASIDE * cos),
                ego.heading());
        double lookAhead = (FRAMES - 1) * FRAME_INTERVAL;
        BitSet cells = new BitSet();
        for (Track object : tracks) {
            Track centre = object.coasted(lookAhead);
            double x = centre.x() - corner.x();
            double y = centre.y() - corner.y();
            fill(
                    cells,
                    (x * cos + y * sin) / CELL,
                    (y * cos - x * sin) / CELL,
                    centre.heading() - ego.heading(),
                    object);
        }
        return List.of(new Occupancy(corner, CELL, columns, rows, lookAhead, cells));
    }

    @Override
    public boolean isOccluded() {
        return occluded;
    }

    @Override
    public List<Track> tracks() {
        return tracks;
    }

    /** Sets the cells whose middles the box covers. A thin box is widened so that it cannot fall between them. */
    private void fill(BitSet cells, double x, double y, double heading, Track object) {
        double halfLength = Math.max(object.length() / 2 / CELL, 0.75);
        double halfWidth = Math.max(object.width() / 2 / CELL, 0.75);
        double cos = nonZero(Math.cos(heading));
        double sin = nonZero(Math.sin(heading));
        double reach = halfLength * Math.abs(sin) + halfWidth * Math.abs(cos);
        double lengthwise = halfLength / Math.abs(cos);
        double crosswise = halfWidth / Math.abs(sin);
        int lastRow = (int) Math.min(rows - 1, Math.floor(y + reach - 0.5));
        for (int row = (int) Math.max(0, Math.ceil(y - reach - 0.5)); row <= lastRow; row++) {
            double up = row + 0.5 - y;
            double from = Math.max(-up * sin / cos - lengthwise, up * cos / sin - crosswise);
            double to = Math.min(-up * sin / cos + lengthwise, up * cos / sin + crosswise);
            int first = (int) Math.max(0, Math.ceil(x + from - 0.5));
            int last = (int) Math.min(columns - 1, Math.floor(x + to - 0.5));
            if (first <= last) {
                cells.set(row * columns + first, row * columns + last + 1);
            }
        }
    }

    private static double nonZero(double value) {
        return Math.abs(value) < 1e-9 ? 1e-9 : value;
    }
}
