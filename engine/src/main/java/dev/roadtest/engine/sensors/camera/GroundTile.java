package dev.roadtest.engine.sensors.camera;

import dev.roadtest.spi.RoadView;
import dev.roadtest.spi.RoadView.GroundPoint;
import dev.roadtest.spi.RoadView.LaneStrip;
import java.util.Arrays;
import java.util.List;

/** A square of the ground, with its lanes and road marks drawn in. */
final class GroundTile {
    /** Metres. */
    static final int SIZE = 64;

    static final int CELLS_PER_METRE = 16;

    /** On each side; a power of two. */
    static final int CELLS = SIZE * CELLS_PER_METRE;

    static final int CELL_BITS = Integer.numberOfTrailingZeros(CELLS);

    /** A road mark's width, its dashes and their period, in metres. */
    private static final double MARK = 0.15;

    private static final double DASH = 3;
    private static final double DASH_PERIOD = 9;

    private final double left;
    private final double bottom;

    /** Empty while all is verge. */
    private byte[] cells = new byte[0];

    enum GroundMaterial {
        VERGE,
        ASPHALT,
        SHOULDER,
        PAVEMENT,
        MARKING
    }

    GroundTile(RoadView road, double left, double bottom) {
        this.left = left;
        this.bottom = bottom;
        List<LaneStrip> strips = road.lanes(left, bottom, left + SIZE, bottom + SIZE);
        strips.forEach(this::pave);
        for (LaneStrip strip : strips) {
            mark(strip.inner(), strip.innerMark());
            mark(strip.outer(), strip.outerMark());
        }
    }

    /** The ordinal of a cell's material. */
    int material(int column, int row) {
        return cells.length == 0 ? 0 : cells[row * CELLS + column];
    }

    private void pave(LaneStrip strip) {
        GroundMaterial material =
                switch (strip.type()) {
                    case "none", "median" -> GroundMaterial.VERGE;
                    case "shoulder", "border", "stop", "parking", "restricted" -> GroundMaterial.SHOULDER;
                    case "sidewalk", "walking", "curb" -> GroundMaterial.PAVEMENT;
                    default -> GroundMaterial.ASPHALT;
                };
        List<GroundPoint> inner = strip.inner();
        List<GroundPoint> outer = strip.outer();
        for (int i = 1; i < inner.size() && material != GroundMaterial.VERGE; i++) {
            fill(material, inner.get(i - 1), inner.get(i), outer.get(i), outer.get(i - 1));
        }
    }

    private void mark(List<GroundPoint> edge, String type) {
        List<String> lines = Arrays.stream(type.split(" ", -1))
                .filter(word -> word.equals("solid") || word.equals("broken"))
                .toList();
        for (int line = 0; line < lines.size(); line++) {
            double shift = MARK * (2 * line + 1 - lines.size());
            double done = 0;
            for (int i = 1; i < edge.size(); i++) {
                GroundPoint from = edge.get(i - 1);
                GroundPoint to = edge.get(i);
                double length = Math.hypot(to.x() - from.x(), to.y() - from.y());
                if (lines.get(line).equals("solid")) {
                    stroke(from, to, length, 0, length, shift);
                } else {
                    for (double dash = -(done % DASH_PERIOD); dash < length; dash += DASH_PERIOD) {
                        stroke(from, to, length, Math.max(0, dash), Math.min(length, dash + DASH), shift);
                    }
                }
                done += length;
            }
        }
    }

    /** Paints a segment between two distances along it, shifted to its left. */
    private void stroke(GroundPoint from, GroundPoint to, double length, double start, double end, double shift) {
        if (end <= start) {
            return;
        }
        double cos = (to.x() - from.x()) / length;
        double sin = (to.y() - from.y()) / length;
        GroundPoint[] corners = new GroundPoint[4];
        for (int i = 0; i < corners.length; i++) {
            double along = i == 1 || i == 2 ? end : start;
            double across = shift + (i < 2 ? -MARK : MARK) / 2;
            corners[i] = new GroundPoint(from.x() + along * cos - across * sin, from.y() + along * sin + across * cos);
        }
        fill(GroundMaterial.MARKING, corners);
    }

    /** Sets the cells whose middles lie in a convex polygon. */
    private void fill(GroundMaterial material, GroundPoint... corners) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        boolean reachesLeft = false;
        boolean reachesRight = false;
        for (GroundPoint corner : corners) {
            low = Math.min(low, corner.y());
            high = Math.max(high, corner.y());
            reachesLeft |= corner.x() < left + SIZE;
            reachesRight |= corner.x() > left;
        }
        int end = reachesLeft && reachesRight ? cell(high - bottom) : 0;
        for (int row = cell(low - bottom); row < end; row++) {
            double y = bottom + (row + 0.5) / CELLS_PER_METRE;
            double from = Double.POSITIVE_INFINITY;
            double to = Double.NEGATIVE_INFINITY;
            GroundPoint a = corners[corners.length - 1];
            for (GroundPoint b : corners) {
                if ((a.y() <= y) != (b.y() <= y)) {
                    double x = a.x() + (y - a.y()) / (b.y() - a.y()) * (b.x() - a.x());
                    from = Math.min(from, x);
                    to = Math.max(to, x);
                }
                a = b;
            }
            paint(material, row, cell(from - left), cell(to - left));
        }
    }

    @SuppressWarnings("EnumOrdinal")
    private void paint(GroundMaterial material, int row, int from, int to) {
        if (from < to) {
            if (cells.length == 0) {
                cells = new byte[CELLS * CELLS];
            }
            Arrays.fill(cells, row * CELLS + from, row * CELLS + to, (byte) material.ordinal());
        }
    }

    /** The first cell whose middle is not before some metres from the tile's edge. */
    private static int cell(double metres) {
        return (int) Math.max(0, Math.min(CELLS, Math.ceil(metres * CELLS_PER_METRE - 0.5)));
    }
}
