package dev.roadtest.uapbev.recording;

import dev.roadtest.api.Pose;
import java.util.List;

/** A polyline on the ground, which goes straight on past both ends. */
record GroundPath(List<Pose> points) {
    /** The line through a pose, along its heading. */
    static GroundPath through(Pose pose, double length) {
        return new GroundPath(List.of(pose, shifted(pose, length, 0)));
    }

    /** The pose some metres ahead of another, and to its left. */
    static Pose shifted(Pose pose, double ahead, double left) {
        double cos = Math.cos(pose.heading());
        double sin = Math.sin(pose.heading());
        return Pose.of(pose.x() + ahead * cos - left * sin, pose.y() + ahead * sin + left * cos, pose.heading());
    }

    static Pose turned(Pose pose, double angle) {
        return Pose.of(pose.x(), pose.y(), pose.heading() + angle);
    }

    /** The pose some metres from the first point. */
    Pose at(double distance) {
        int segment = segmentAt(distance);
        Pose from = points.get(segment);
        Pose to = points.get(segment + 1);
        Pose start = Pose.of(from.x(), from.y(), Math.atan2(to.y() - from.y(), to.x() - from.x()));
        return shifted(start, distance - distanceTo(segment), 0);
    }

    /** The points that lie further than some metres from the first; the last at least. */
    List<Pose> beyond(double distance) {
        return points.subList(segmentAt(distance) + 1, points.size());
    }

    /** Metres from the first point to another. */
    double distanceTo(int point) {
        double distance = 0;
        for (int i = 0; i < point; i++) {
            distance += length(i);
        }
        return distance;
    }

    private int segmentAt(double distance) {
        int segment = 0;
        for (double end = length(0); end <= distance && segment + 2 < points.size(); end += length(segment)) {
            segment++;
        }
        return segment;
    }

    private double length(int segment) {
        Pose from = points.get(segment);
        Pose to = points.get(segment + 1);
        return Math.hypot(to.x() - from.x(), to.y() - from.y());
    }
}
