package dev.roadtest.uapbev.recording;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A road user that keeps to the lanes of a {@link RandomRoad}. Metres, seconds and the road's own coordinates.
 *
 * @param lane its first lane; those with positive ids run against {@code s}
 * @param offset from that lane's middle
 */
record LaneScript(
        RoadUserType body, int lane, double s, double offset, SpeedScript speeds, List<ScriptedLaneChange> laneChanges)
        implements RoadUserScript {
    private static final double STEP = SpeedScript.STEP;

    /** Metres kept free between two bodies, along and across the road. */
    private static final double GAP = 1.5;

    private static final double SIDE_GAP = 0.4;

    @Override
    public String placementXml() {
        return XmlTemplate.format("""
                <PrivateAction><TeleportAction><Position><LanePosition roadId="0" laneId="%d" s="%.2f" offset="%.2f"/>\
                </Position></TeleportAction></PrivateAction>""", lane, s, offset);
    }

    /** Whether the two come too close, judged as if the road were straight. */
    boolean meets(LaneScript other, RandomRoad road, double duration) {
        double[] mine = centres(duration);
        double[] theirs = other.centres(duration);
        for (int i = 0; i < mine.length; i++) {
            if (Math.abs(mine[i] - theirs[i]) < (body.length() + other.body.length()) / 2 + GAP
                    && Math.abs(across(i * STEP, road) - other.across(i * STEP, road))
                            < (body.width() + other.body.width()) / 2 + SIDE_GAP) {
                return true;
            }
        }
        return false;
    }

    /** Where its middle is along the road at some time. */
    double centreAt(double time) {
        double[] centres = centres(time);
        return centres[centres.length - 1];
    }

    /** The least speed over some seconds. */
    double slowest(double from, double to) {
        double[] centres = centres(to);
        return IntStream.range(Math.max(1, (int) (from / STEP)), centres.length)
                .mapToDouble(i -> Math.abs(centres[i] - centres[i - 1]) / STEP)
                .min()
                .orElse(speeds.initial());
    }

    LaneScript startingAt(double start) {
        return new LaneScript(body, lane, start, offset, speeds, laneChanges);
    }

    LaneScript with(List<ScriptedLaneChange> changes) {
        return new LaneScript(body, lane, s, offset, speeds, changes);
    }

    private double[] centres(double duration) {
        return Arrays.stream(speeds.distances(duration))
                .map(travelled -> s - Integer.signum(lane) * (body.centre() + travelled))
                .toArray();
    }

    private double across(double time, RandomRoad road) {
        double across = road.centre(lane) + offset;
        for (ScriptedLaneChange change : laneChanges) {
            double phase = Math.max(0, Math.min(1, (time - change.time()) / change.duration()));
            across += (road.centre(change.target()) - across) * (1 - Math.cos(Math.PI * phase)) / 2;
        }
        return across;
    }
}
