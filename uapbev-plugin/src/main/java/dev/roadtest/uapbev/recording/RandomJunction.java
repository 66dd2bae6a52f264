package dev.roadtest.uapbev.recording;

import dev.roadtest.api.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * A crossroads or a T-junction of two straight two-way roads. Its arms are numbered anticlockwise from the ego's, 0, so
 * arm 1 is on the ego's right. Each arm is an OpenDRIVE road that runs towards the junction.
 *
 * @param laneWidth m
 * @param edge the type of the lanes beside the driving ones
 */
record RandomJunction(List<JunctionArm> arms, double laneWidth, String edge, double edgeWidth, String centreMark) {
    /** Metres. */
    static final double ARM_LENGTH = 300;

    /**
     * @param mouth where its centre line meets the junction, heading into it
     * @param lanes in each direction
     */
    record JunctionArm(int number, Pose mouth, int lanes) {}

    static RandomJunction draw(Random random) {
        double heading = random.nextDouble(-Math.PI, Math.PI);
        double skew = random.nextInt(3) == 0 ? random.nextDouble(-0.4, 0.4) : 0;
        int[] lanes = {random.nextInt(3) == 0 ? 2 : 1, random.nextInt(4) == 0 ? 2 : 1};
        double width = random.nextInt(30, 40) / 10.0;
        double corner = random.nextDouble(5, 12);
        int missing = random.nextInt(4) == 0 ? random.nextInt(1, 4) : -1;
        List<JunctionArm> arms = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            double setBack =
                    corner + width * (lanes[(i + 1) % 2] + lanes[i % 2] * Math.abs(Math.sin(skew))) / Math.cos(skew);
            Pose centre = Pose.of(0, 0, heading + i * Math.PI / 2 + i % 2 * skew);
            if (i != missing) {
                arms.add(new JunctionArm(i, GroundPath.shifted(centre, -setBack, 0), lanes[i % 2]));
            }
        }
        return new RandomJunction(
                List.copyOf(arms),
                width,
                random.nextInt(3) == 0 ? "shoulder" : "sidewalk",
                random.nextInt(5, 30) / 10.0,
                random.nextBoolean() ? "broken" : "solid");
    }

    /** Every lane goes straight on, the outer ones turn right, and the inner ones left. */
    List<JunctionConnection> connections() {
        List<JunctionConnection> connections = new ArrayList<>();
        for (int i = 0; i < arms.size(); i++) {
            JunctionArm from = arms.get(i);
            for (int step = 1; step < arms.size(); step++) {
                JunctionArm to = arms.get((i + step) % arms.size());
                int quarters = Math.floorMod(to.number() - from.number(), 4);
                for (int lane = quarters == 1 ? from.lanes() : 1; lane <= (quarters == 3 ? 1 : from.lanes()); lane++) {
                    int toLane = quarters == 1 ? to.lanes() : lane;
                    connections.add(new JunctionConnection(
                            from.number(),
                            lane,
                            to.number(),
                            toLane,
                            GroundPath.shifted(from.mouth(), 0, (1 - lane) * laneWidth),
                            GroundPath.shifted(GroundPath.turned(to.mouth(), Math.PI), 0, (1 - toLane) * laneWidth),
                            step == 1 && lane == from.lanes()));
                }
            }
        }
        return connections;
    }

    /**
     * The way from the far end of one arm to that of another, some metres to the left of the lanes' middles. It enters the
     * junction after {@link #ARM_LENGTH}.
     */
    GroundPath path(JunctionConnection connection, double offset) {
        List<Pose> edgePoses = new ArrayList<>(connection.leftEdge());
        edgePoses.add(0, GroundPath.shifted(connection.start(), -ARM_LENGTH, 0));
        edgePoses.add(GroundPath.shifted(connection.end(), ARM_LENGTH - 1, 0));
        return new GroundPath(edgePoses.stream()
                .map(pose -> GroundPath.shifted(pose, 0, offset - laneWidth / 2))
                .toList());
    }

    /** The OpenDRIVE document. */
    String text() {
        List<JunctionConnection> connections = connections();
        return XmlTemplate.format(
                """
                <?xml version="1.0" encoding="UTF-8"?>
                <OpenDRIVE>
                <header revMajor="1" revMinor="6" name="random"/>
                %s%s<junction id="1000">
                %s</junction>
                </OpenDRIVE>
                """,
                arms.stream().map(this::road).collect(Collectors.joining()),
                connections.stream().map(this::road).collect(Collectors.joining()),
                connections.stream()
                        .map(way -> XmlTemplate.format("""
                                <connection id="%1$s" incomingRoad="%2$d" connectingRoad="%1$s" contactPoint="start">\
                                <laneLink from="%3$d" to="-1"/></connection>
                                """, way.id(), way.fromArm(), -way.fromLane()))
                        .collect(Collectors.joining()));
    }

    private String road(JunctionArm arm) {
        Pose start = GroundPath.shifted(arm.mouth(), -ARM_LENGTH, 0);
        return XmlTemplate.format(
                """
                <road id="%1$d" length="%2$.1f" junction="-1" rule="RHT">
                <link><successor elementType="junction" elementId="1000"/></link>
                <planView><geometry s="0" x="%3$.6f" y="%4$.6f" hdg="%5$.9f" length="%2$.1f"><line/></geometry></planView>
                <lanes><laneSection s="0">
                <left>
                %6$s</left>
                <center><lane id="0" type="none"><roadMark sOffset="0" type="%7$s" color="standard"/></lane></center>
                <right>
                %8$s</right>
                </laneSection></lanes>
                </road>
                """,
                arm.number(),
                ARM_LENGTH,
                start.x(),
                start.y(),
                start.heading(),
                RandomRoad.side(1, arm.lanes(), laneWidth, edge, edgeWidth),
                centreMark,
                RandomRoad.side(-1, arm.lanes(), laneWidth, edge, edgeWidth));
    }

    private String road(JunctionConnection way) {
        String kerb = XmlTemplate.format("""
                <lane id="-2" type="%s"><width sOffset="0" a="%.2f" b="0" c="0" d="0"/></lane>
                """, edge, edgeWidth);
        return XmlTemplate.format(
                """
                <road id="%s" length="%.6f" junction="1000" rule="RHT">
                <link><predecessor elementType="road" elementId="%d" contactPoint="end"/>\
                <successor elementType="road" elementId="%d" contactPoint="end"/></link>
                <planView>
                %s</planView>
                <lanes><laneSection s="0"><center><lane id="0" type="none"/></center><right>
                <lane id="-1" type="driving"><link><predecessor id="%d"/><successor id="%d"/></link>\
                <width sOffset="0" a="%.2f" b="0" c="0" d="0"/><roadMark sOffset="0" type="%s" color="standard"/></lane>
                %s</right></laneSection></lanes>
                </road>
                """,
                way.id(),
                way.length(),
                way.fromArm(),
                way.toArm(),
                way.planView(),
                -way.fromLane(),
                way.toLane(),
                laneWidth,
                way.atKerb() && edge.equals("shoulder") ? "solid" : "none",
                way.atKerb() ? kerb : "");
    }
}
