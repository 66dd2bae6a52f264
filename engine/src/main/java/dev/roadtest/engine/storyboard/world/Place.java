package dev.roadtest.engine.storyboard.world;

import dev.roadtest.api.Box;
import dev.roadtest.api.Pose;
import dev.roadtest.engine.geometry.Angles;
import org.jspecify.annotations.Nullable;

/**
 * A position of the file, worked out.
 *
 * @param hasHeading whether the file gave the heading
 * @param hasHeight whether the file gave z
 */
public record Place(Pose pose, @Nullable RoadPoint point, boolean hasHeading, boolean hasHeight) implements Located {
    private static final Box POINT = new Box(0, 0, 0, 0, 0, 0);

    /** On the road's surface, along its lane. */
    public static Place on(RoadPoint point) {
        return new Place(point.pose(), point, false, false);
    }

    /** The same place, turned to a heading in radians that the file gave. */
    Place turnedTo(double heading, double pitch, double roll) {
        RoadPoint facing = point == null || Math.cos(heading - point.pose().heading()) > -1e-9
                ? point
                : point.facing(!point.forward());
        return new Place(
                new Pose(pose.x(), pose.y(), pose.z(), Angles.wrap(heading), pitch, roll), facing, true, hasHeight);
    }

    @Override
    public Box box() {
        return POINT;
    }
}
