package dev.roadtest.uapbev.recording;

import dev.roadtest.api.Pose;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A road user that follows a path, whatever lanes it crosses.
 *
 * @param start metres along the path
 */
record PathScript(RoadUserType body, GroundPath path, double start, SpeedScript speeds) implements RoadUserScript {
    /** Metres kept free round each body, at its ends and at its sides. */
    private static final double END_GAP = 0.6;

    private static final double SIDE_GAP = 0.2;

    @Override
    public List<ScriptedLaneChange> laneChanges() {
        return List.of();
    }

    @Override
    public String placementXml() {
        Pose first = path.at(start);
        String vertices = Stream.concat(Stream.of(first), path.beyond(start + 0.5).stream())
                .map(point -> XmlTemplate.format(
                        "<Vertex><Position><WorldPosition x=\"%.3f\" y=\"%.3f\"/></Position></Vertex>\n",
                        point.x(), point.y()))
                .collect(Collectors.joining());
        return XmlTemplate.format("""
                <PrivateAction><TeleportAction><Position><WorldPosition x="%.3f" y="%.3f" h="%.4f"/></Position>\
                </TeleportAction></PrivateAction>
                <PrivateAction><RoutingAction><FollowTrajectoryAction>\
                <TrajectoryRef><Trajectory name="Path" closed="false"><Shape><Polyline>
                %s</Polyline></Shape></Trajectory></TrajectoryRef><TimeReference><None/></TimeReference>\
                <TrajectoryFollowingMode followingMode="position"/>\
                </FollowTrajectoryAction></RoutingAction></PrivateAction>""", first.x(), first.y(), first.heading(), vertices);
    }

    /** Whether the two come too close within some seconds. */
    boolean meets(PathScript other, double duration) {
        List<Pose> mine = centres(duration);
        List<Pose> theirs = other.centres(duration);
        return IntStream.range(0, mine.size())
                .anyMatch(i -> !clears(mine.get(i), other.body, theirs.get(i))
                        && !other.clears(theirs.get(i), body, mine.get(i)));
    }

    private List<Pose> centres(double duration) {
        return Arrays.stream(speeds.distances(duration))
                .mapToObj(travelled -> GroundPath.shifted(path.at(start + travelled), body.centre(), 0))
                .toList();
    }

    /** Whether one of this body's two axes separates it from the other. */
    private boolean clears(Pose centre, RoadUserType other, Pose otherCentre) {
        double cos = Math.cos(centre.heading());
        double sin = Math.sin(centre.heading());
        double dx = otherCentre.x() - centre.x();
        double dy = otherCentre.y() - centre.y();
        double parallel = Math.abs(Math.cos(otherCentre.heading() - centre.heading()));
        double square = Math.abs(Math.sin(otherCentre.heading() - centre.heading()));
        double length = other.length() / 2 + END_GAP;
        double width = other.width() / 2 + SIDE_GAP;
        return Math.abs(dx * cos + dy * sin) > body.length() / 2 + END_GAP + length * parallel + width * square
                || Math.abs(dy * cos - dx * sin) > body.width() / 2 + SIDE_GAP + length * square + width * parallel;
    }
}
