package dev.roadtest.reports.trace;

import dev.roadtest.spi.RoadView;
import dev.roadtest.spi.RoadView.GroundPoint;
import dev.roadtest.spi.RoadView.LaneStrip;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Hands out each stretch of lane once, when the ego first comes near the square tile that it lies in. */
final class NearbyLanes {
    /** m; the ego's tile and the eight around it are covered, so this is also the least reach. */
    private static final double TILE = 128;

    /** m; a lane belongs where its middle is, and its edges must come along. */
    private static final double MARGIN = 16;

    /** m that an edge may move when points are dropped. */
    static final double TOLERANCE = 0.03;

    /** For each road; most of them hold no lane. */
    private static final int MOST_TILES = 20_000;

    /** The cases of a sweep share their road, and cutting it up costs more than the rest of a trace. */
    private static final Map<RoadView, Map<MapTile, List<LaneStrip>>> SHARED =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final RoadView road;
    private final Map<MapTile, List<LaneStrip>> tiles;
    private final Set<MapTile> covered = new HashSet<>();
    private @Nullable MapTile current;

    private record MapTile(long column, long row) {}

    /** A cut across a lane. */
    private record LaneCrossSection(GroundPoint inner, GroundPoint outer) {
        double x() {
            return (inner.x() + outer.x()) / 2;
        }

        double y() {
            return (inner.y() + outer.y()) / 2;
        }

        LaneCrossSection towards(LaneCrossSection next, double share) {
            return new LaneCrossSection(mix(inner, next.inner, share), mix(outer, next.outer, share));
        }

        private static GroundPoint mix(GroundPoint a, GroundPoint b, double share) {
            return new GroundPoint(a.x() + (b.x() - a.x()) * share, a.y() + (b.y() - a.y()) * share);
        }
    }

    /** The part of a segment that is inside a tile, as shares of its length. */
    private record ClippedSpan(double from, double to) {
        ClippedSpan within(double start, double end, double low) {
            if (start == end) {
                return start >= low && start < low + TILE ? this : new ClippedSpan(1, 0);
            }
            double a = (low - start) / (end - start);
            double b = (low + TILE - start) / (end - start);
            return new ClippedSpan(Math.max(from, Math.min(a, b)), Math.min(to, Math.max(a, b)));
        }
    }

    NearbyLanes(RoadView road) {
        this.road = road;
        tiles = SHARED.computeIfAbsent(road, key -> new ConcurrentHashMap<>());
    }

    /** The lanes near a place that no earlier call returned. */
    List<LaneStrip> around(double x, double y) {
        MapTile here = new MapTile((long) Math.floor(x / TILE), (long) Math.floor(y / TILE));
        if (here.equals(current)) {
            return List.of();
        }
        current = here;
        List<LaneStrip> lanes = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            MapTile tile = new MapTile(here.column() + i / 3 - 1, here.row() + i % 3 - 1);
            if (covered.add(tile)) {
                lanes.addAll(tiles.computeIfAbsent(tile, this::cut));
            }
        }
        if (tiles.size() > MOST_TILES) {
            tiles.clear();
        }
        return lanes;
    }

    private List<LaneStrip> cut(MapTile tile) {
        double left = tile.column() * TILE;
        double bottom = tile.row() * TILE;
        return road.lanes(left - MARGIN, bottom - MARGIN, left + TILE + MARGIN, bottom + TILE + MARGIN).stream()
                .flatMap(lane -> clip(lane, left, bottom).stream().map(piece -> strip(lane, simplified(piece))))
                .toList();
    }

    private static List<List<LaneCrossSection>> clip(LaneStrip lane, double left, double bottom) {
        List<List<LaneCrossSection>> pieces = new ArrayList<>();
        List<LaneCrossSection> piece = null;
        for (int i = 1; i < lane.inner().size(); i++) {
            LaneCrossSection a =
                    new LaneCrossSection(lane.inner().get(i - 1), lane.outer().get(i - 1));
            LaneCrossSection b =
                    new LaneCrossSection(lane.inner().get(i), lane.outer().get(i));
            ClippedSpan span = new ClippedSpan(0, 1).within(a.x(), b.x(), left).within(a.y(), b.y(), bottom);
            if (span.from() < span.to()) {
                if (piece == null) {
                    piece = new ArrayList<>(List.of(a.towards(b, span.from())));
                    pieces.add(piece);
                }
                piece.add(a.towards(b, span.to()));
            }
            if (span.from() >= span.to() || span.to() < 1) {
                piece = null;
            }
        }
        return pieces;
    }

    /** Douglas and Peucker's algorithm, on both edges at once. */
    private static List<LaneCrossSection> simplified(List<LaneCrossSection> rungs) {
        LaneCrossSection first = rungs.get(0);
        LaneCrossSection last = rungs.get(rungs.size() - 1);
        int farthest = 0;
        double largest = TOLERANCE;
        for (int i = 1; i < rungs.size() - 1; i++) {
            double off = Math.max(
                    offset(rungs.get(i).inner(), first.inner(), last.inner()),
                    offset(rungs.get(i).outer(), first.outer(), last.outer()));
            if (off > largest) {
                largest = off;
                farthest = i;
            }
        }
        if (farthest == 0) {
            return List.of(first, last);
        }
        List<LaneCrossSection> kept = new ArrayList<>(simplified(rungs.subList(0, farthest + 1)));
        kept.remove(kept.size() - 1);
        kept.addAll(simplified(rungs.subList(farthest, rungs.size())));
        return kept;
    }

    private static double offset(GroundPoint point, GroundPoint a, GroundPoint b) {
        double dx = b.x() - a.x();
        double dy = b.y() - a.y();
        double px = point.x() - a.x();
        double py = point.y() - a.y();
        double length = Math.sqrt(dx * dx + dy * dy);
        return length < TOLERANCE ? Math.sqrt(px * px + py * py) : Math.abs(dx * py - dy * px) / length;
    }

    private static LaneStrip strip(LaneStrip lane, List<LaneCrossSection> rungs) {
        return new LaneStrip(
                lane.type(),
                rungs.stream().map(LaneCrossSection::inner).toList(),
                rungs.stream().map(LaneCrossSection::outer).toList(),
                lane.innerMark(),
                lane.outerMark());
    }
}
