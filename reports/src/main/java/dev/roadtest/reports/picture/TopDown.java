package dev.roadtest.reports.picture;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Pose;
import dev.roadtest.reports.trace.Trace;
import dev.roadtest.spi.RoadView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** The road and the actors from above, round the closest approach, each moment with the ego heading right. */
public final class TopDown {
    private static final int ROW = 150;
    private static final int CAPTION = 24;
    private static final double PIXELS_A_METRE = 7;
    private static final double[] SECONDS_FROM_CLOSEST = {-6, -3, 0, 3};

    private TopDown() {}

    /** Takes a trace with at least one frame. */
    public static String draw(Trace trace) {
        List<Double> gaps = trace.signal("gap").map(Trace.Signal::values).orElse(List.of());
        int closest = gaps.isEmpty() ? 0 : gaps.indexOf(Collections.min(gaps));
        double time = trace.frames().get(closest).time();
        int[] moments = Arrays.stream(SECONDS_FROM_CLOSEST)
                .mapToInt(s -> trace.indexAt(time + s))
                .distinct()
                .toArray();
        Svg svg = new Svg();
        for (int row = 0; row < moments.length; row++) {
            Trace.Frame frame = trace.frames().get(moments[row]);
            int top = row * (ROW + CAPTION) + CAPTION;
            svg.text(
                    4,
                    top - 7,
                    "start",
                    String.format(
                            Locale.ROOT,
                            "%.1f s: %s (blue) at %.1f m/s",
                            frame.time(),
                            frame.ego().name(),
                            frame.ego().speed()));
            svg.band(top, ROW, () -> moment(svg, trace, frame));
        }
        return svg.finish(moments.length * (ROW + CAPTION));
    }

    private static void moment(Svg svg, Trace trace, Trace.Frame frame) {
        Pose ego = frame.ego().pose();
        UnaryOperator<RoadView.Vertex> toPixels = point -> {
            double dx = point.x() - ego.x();
            double dy = point.y() - ego.y();
            double ahead = dx * Math.cos(ego.heading()) + dy * Math.sin(ego.heading());
            double left = dy * Math.cos(ego.heading()) - dx * Math.sin(ego.heading());
            return new RoadView.Vertex(Svg.WIDTH / 3.0 + ahead * PIXELS_A_METRE, ROW / 2.0 - left * PIXELS_A_METRE);
        };
        for (RoadView.LaneStrip lane : trace.lanes()) {
            List<RoadView.Vertex> outline = new ArrayList<>(lane.outer());
            Collections.reverse(outline);
            outline.addAll(lane.inner());
            outline.replaceAll(toPixels);
            if (outline.stream().anyMatch(point -> point.x() > 0)
                    && outline.stream().anyMatch(point -> point.x() < Svg.WIDTH)) {
                svg.shape(outline, lane.type().equals("driving") ? "#c9ced4" : "#e9ece6", "white", 1);
            }
        }
        for (ActorState actor : frame.everyone()) {
            Box box = actor.actor().box();
            double cos = Math.cos(actor.pose().heading());
            double sin = Math.sin(actor.pose().heading());
            List<RoadView.Vertex> corners = new ArrayList<>();
            for (int corner = 0; corner < 4; corner++) {
                double ahead = (corner % 3 == 0 ? 0.5 : -0.5) * box.length();
                double left = (corner < 2 ? 0.5 : -0.5) * box.width();
                corners.add(toPixels.apply(new RoadView.Vertex(
                        actor.centerX() + ahead * cos - left * sin, actor.centerY() + ahead * sin + left * cos)));
            }
            svg.shape(corners, actor.name().equals(frame.ego().name()) ? "#0b5cad" : "#d9730d", "none", 1);
        }
    }
}
