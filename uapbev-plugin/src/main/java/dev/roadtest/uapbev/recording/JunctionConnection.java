package dev.roadtest.uapbev.recording;

import dev.roadtest.api.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One lane's way through a junction: a line, the widest arc that fits, and a line. Lanes count from 1 at the centre line.
 *
 * @param start the lane's left edge where it enters
 * @param end the same where it leaves
 * @param atKerb whether the junction's edge is on its right
 */
record JunctionConnection(int fromArm, int fromLane, int toArm, int toLane, Pose start, Pose end, boolean atKerb) {
    /** Metres below which a line is left out. */
    private static final double SHORTEST = 0.01;

    private record PlanViewPiece(Pose start, double length, double curvature) {
        Pose at(double s) {
            double turn = curvature * s;
            return curvature == 0
                    ? GroundPath.shifted(start, s, 0)
                    : GroundPath.turned(
                            GroundPath.shifted(start, Math.sin(turn) / curvature, (1 - Math.cos(turn)) / curvature),
                            turn);
        }
    }

    String id() {
        return XmlTemplate.format("%d%d%d", fromArm + 1, toArm, fromLane);
    }

    /** Radians, positive to the left. */
    double turn() {
        return Math.IEEEremainder(end.heading() - start.heading(), 2 * Math.PI);
    }

    boolean isStraight() {
        return Math.abs(turn()) < 1e-6;
    }

    double length() {
        return pieces().stream().mapToDouble(PlanViewPiece::length).sum();
    }

    /** Poses on the left edge from start to end, about a metre apart in the arc. */
    List<Pose> leftEdge() {
        List<Pose> poses = new ArrayList<>(List.of(start));
        for (PlanViewPiece piece : pieces()) {
            int steps = piece.curvature() == 0 ? 1 : (int) Math.ceil(piece.length());
            for (int i = 1; i <= steps; i++) {
                poses.add(piece.at(piece.length() * i / steps));
            }
        }
        return poses;
    }

    /** The OpenDRIVE geometries. */
    String planView() {
        StringBuilder text = new StringBuilder();
        double s = 0;
        for (PlanViewPiece piece : pieces()) {
            text.append(XmlTemplate.format(
                    "<geometry s=\"%.6f\" x=\"%.6f\" y=\"%.6f\" hdg=\"%.9f\" length=\"%.6f\">%s</geometry>\n",
                    s,
                    piece.start().x(),
                    piece.start().y(),
                    piece.start().heading(),
                    piece.length(),
                    piece.curvature() == 0
                            ? "<line/>"
                            : XmlTemplate.format("<arc curvature=\"%.12f\"/>", piece.curvature())));
            s += piece.length();
        }
        return text.toString();
    }

    private List<PlanViewPiece> pieces() {
        double cos = Math.cos(start.heading());
        double sin = Math.sin(start.heading());
        double ahead = (end.x() - start.x()) * cos + (end.y() - start.y()) * sin;
        double left = (end.y() - start.y()) * cos - (end.x() - start.x()) * sin;
        if (isStraight()) {
            return List.of(new PlanViewPiece(start, ahead, 0));
        }
        // Metres from each end to where their tangents cross.
        double after = left / Math.sin(turn());
        double before = ahead - after * Math.cos(turn());
        double tangent = Math.min(before, after);
        double curvature = Math.tan(turn() / 2) / tangent;
        return Stream.of(
                        new PlanViewPiece(start, before - tangent, 0),
                        new PlanViewPiece(
                                GroundPath.shifted(start, before - tangent, 0), turn() / curvature, curvature),
                        new PlanViewPiece(GroundPath.shifted(end, tangent - after, 0), after - tangent, 0))
                .filter(piece -> piece.length() > SHORTEST)
                .toList();
    }
}
