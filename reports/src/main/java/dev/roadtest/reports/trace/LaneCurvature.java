package dev.roadtest.reports.trace;

import dev.roadtest.api.Pose;
import dev.roadtest.spi.RoadView.GroundPoint;
import dev.roadtest.spi.RoadView.LaneStrip;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The curvature of the lane that a vehicle is in, from the lanes that every trace holds. It is the road's and not the
 * drive's, so a lane change on a straight road is no bend.
 */
public final class LaneCurvature {
    /** Metres from a lane's middle, and the cosine of the angle to it, within which a vehicle is in that lane. */
    private static final double REACH = 3;

    private static final double ALIGNED = 0.8;

    /** A strip of one segment is straight if it is this long, in m; it could still hide a radius above 2.6 km. */
    private static final double STRAIGHT = 25;

    private final List<LaneChord> segments = new ArrayList<>();

    private record LaneChord(GroundPoint from, GroundPoint to, double length, double curvature) {
        double distanceTo(Pose pose) {
            double dx = (to.x() - from.x()) / length;
            double dy = (to.y() - from.y()) / length;
            double x = pose.x() - from.x();
            double y = pose.y() - from.y();
            double along = Math.max(0, Math.min(length, x * dx + y * dy));
            return Math.sqrt((x - along * dx) * (x - along * dx) + (y - along * dy) * (y - along * dy));
        }

        boolean isAlong(Pose pose) {
            return Math.abs((to.x() - from.x()) * Math.cos(pose.heading())
                            + (to.y() - from.y()) * Math.sin(pose.heading()))
                    > ALIGNED * length;
        }
    }

    public LaneCurvature(List<LaneStrip> lanes) {
        lanes.forEach(this::add);
    }

    /** Its size in 1/m; NaN off the road, and where a piece of lane is too short to tell. */
    public double at(Pose pose) {
        double nearest = REACH;
        double curvature = Double.NaN;
        for (LaneChord segment : segments) {
            double distance = segment.distanceTo(pose);
            if (distance < nearest && segment.isAlong(pose)) {
                nearest = distance;
                curvature = segment.curvature();
            }
        }
        return curvature;
    }

    private void add(LaneStrip lane) {
        List<GroundPoint> middle = IntStream.range(0, lane.inner().size())
                .mapToObj(i -> new GroundPoint(
                        (lane.inner().get(i).x() + lane.outer().get(i).x()) / 2,
                        (lane.inner().get(i).y() + lane.outer().get(i).y()) / 2))
                .toList();
        for (int i = 0; i + 1 < middle.size(); i++) {
            double length = distance(middle.get(i), middle.get(i + 1));
            // A sharper arc would have left this chord by more than the writer allows.
            double most = 8 * NearbyLanes.TOLERANCE / (length * length);
            double curvature = middle.size() > 2
                    ? Math.min(most, Math.max(throughNeighbours(middle, i), throughNeighbours(middle, i + 1)))
                    : length >= STRAIGHT ? 0 : Double.NaN;
            segments.add(new LaneChord(middle.get(i), middle.get(i + 1), length, curvature));
        }
    }

    /** Of the circle through a point and its two neighbours; 0 at a line's ends. */
    private static double throughNeighbours(List<GroundPoint> line, int index) {
        if (index == 0 || index == line.size() - 1) {
            return 0;
        }
        GroundPoint a = line.get(index - 1);
        GroundPoint b = line.get(index);
        GroundPoint c = line.get(index + 1);
        double cross = (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x());
        return 2 * Math.abs(cross) / (distance(a, b) * distance(b, c) * distance(a, c));
    }

    private static double distance(GroundPoint a, GroundPoint b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y());
    }
}
