package dev.roadtest.uapbev.recording;

import java.util.Random;

/**
 * A two-way road of straights, spirals and arcs.
 *
 * @param lanes driving lanes that run the ego's way
 * @param laneWidth m
 * @param text the OpenDRIVE document
 */
record RandomRoad(int lanes, int oncomingLanes, double laneWidth, String text) {
    /** Metres. */
    static final double LENGTH = 900;

    private static final int INTEGRATION_STEPS = 400;

    static RandomRoad draw(Random random) {
        int lanes = random.nextInt(1, 4);
        int oncoming = random.nextInt(4) == 0 ? random.nextInt(1, 4) : lanes;
        double width = random.nextInt(30, 40) / 10.0;
        String edge = random.nextInt(4) == 0 ? "sidewalk" : "shoulder";
        double edgeWidth = random.nextDouble(0.5, 3);
        String text = XmlTemplate.format(
                """
                <?xml version="1.0" encoding="UTF-8"?>
                <OpenDRIVE>
                <header revMajor="1" revMinor="6" name="random"/>
                <road id="0" length="%.1f" junction="-1" rule="RHT">
                <planView>
                %s</planView>
                <lanes><laneSection s="0">
                <left>
                %s</left>
                <center><lane id="0" type="none"><roadMark sOffset="0" type="%s" color="standard"/></lane></center>
                <right>
                %s</right>
                </laneSection></lanes>
                </road>
                </OpenDRIVE>
                """,
                LENGTH,
                planView(random),
                side(1, oncoming, width, edge, edgeWidth),
                lanes == 1 && random.nextInt(4) > 0 ? "broken" : "solid",
                side(-1, lanes, width, edge, edgeWidth));
        return new RandomRoad(lanes, oncoming, width, text);
    }

    /** Metres from the reference line to the middle of a lane, positive to the left. */
    double centre(int lane) {
        return (lane - 0.5 * Integer.signum(lane)) * laneWidth;
    }

    private static String planView(Random random) {
        StringBuilder text = new StringBuilder();
        double sharpest = random.nextInt(4) == 0 ? 0 : random.nextInt(5) == 0 ? 0.009 : 0.005;
        double x = 0;
        double y = 0;
        double heading = random.nextDouble(-Math.PI, Math.PI);
        double curvature = 0;
        boolean spiral = true;
        for (double s = 0; s < LENGTH; spiral = !spiral) {
            double length = Math.min(LENGTH - s, spiral ? random.nextInt(40, 120) : random.nextInt(40, 200));
            double next = random.nextInt(4) == 0 ? 0 : sharpest * random.nextDouble(-1, 1);
            double end = spiral ? next : curvature;
            String shape = end != curvature
                    ? XmlTemplate.format("<spiral curvStart=\"%.12f\" curvEnd=\"%.12f\"/>", curvature, end)
                    : end == 0 ? "<line/>" : XmlTemplate.format("<arc curvature=\"%.12f\"/>", end);
            text.append(XmlTemplate.format(
                    "<geometry s=\"%.1f\" x=\"%.6f\" y=\"%.6f\" hdg=\"%.9f\" length=\"%.1f\">%s</geometry>\n",
                    s, x, y, heading, length, shape));
            for (int i = 0; i < INTEGRATION_STEPS; i++) {
                double along = (i + 0.5) / INTEGRATION_STEPS * length;
                double direction = heading + along * (curvature + (end - curvature) * along / length / 2);
                x += Math.cos(direction) * length / INTEGRATION_STEPS;
                y += Math.sin(direction) * length / INTEGRATION_STEPS;
            }
            heading += length * (curvature + end) / 2;
            curvature = end;
            s += length;
        }
        return text.toString();
    }

    /** The lanes on the left (1) or the right (-1) of a two-way road, and the edge beyond them. */
    static String side(int sign, int lanes, double width, String edge, double edgeWidth) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i <= lanes; i++) {
            int lane = sign > 0 ? lanes + 1 - i : i + 1;
            text.append(XmlTemplate.format(
                    """
                    <lane id="%d" type="%s"><width sOffset="0" a="%.2f" b="0" c="0" d="0"/>\
                    <roadMark sOffset="0" type="%s" color="standard"/></lane>
                    """,
                    sign * lane,
                    lane > lanes ? edge : "driving",
                    lane > lanes ? edgeWidth : width,
                    lane > lanes ? "none" : lane == lanes ? "solid" : "broken"));
        }
        return text.toString();
    }
}
