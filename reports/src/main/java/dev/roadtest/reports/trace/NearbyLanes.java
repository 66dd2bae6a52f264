package dev.roadtest.reports.trace;

import dev.roadtest.spi.RoadView;
import dev.roadtest.spi.RoadView.LaneStrip;
import dev.roadtest.spi.RoadView.Vertex;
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
    private static final double TOLERANCE = 0.03;

    /** For each road; most of them hold no lane. */
    private static final int MOST_TILES = 20_000;

    /** The cases of a sweep share their road, and cutting it up costs more than the rest of a trace. */
    private static final Map<RoadView, Map<Tile, List<LaneStrip>>> SHARED =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final RoadView road;
    private final Map<Tile, List<LaneStrip>> tiles;
    private final Set<Tile> covered = new HashSet<>();
    private @Nullable Tile current;

    private record Tile(long column, long row) {}

    /** A cut across a lane. */
    private record Rung(Vertex inner, Vertex outer) {
        double x() {
            return (inner.x() + outer.x()) / 2;
        }

        double y() {
            return (inner.y() + outer.y()) / 2;
        }

        Rung towards(Rung next, double share) {
            return new Rung(mix(inner, next.inner, share), mix(outer, next.outer, share));
        }

        private static Vertex mix(Vertex a, Vertex b, double share) {
            return new Vertex(a.x() + (b.x() - a.x()) * share, a.y() + (b.y() - a.y()) * share);
        }
    }

    /** The part of a segment that is inside a tile, as shares of its length. */
    private record Span(double from, double to) {
        Span within(double start, double end, double low) {
            if (start == end) {
                return start >= low && start < low + TILE ? this : new Span(1, 0);
            }
            double a = (low - start) / (end - start);
            double b = (low + TILE - start) / (end - start);
            return new Span(Math.max(from, Math.min(a, b)), Math.min(to, Math.max(a, b)));
        }
    }

    NearbyLanes(RoadView road) {
        this.road = road;
        tiles = SHARED.computeIfAbsent(road, key -> new ConcurrentHashMap<>());
    }

    /** The lanes near a place that no earlier call returned. */
    List<LaneStrip> around(double x, double y) {
        Tile here = new Tile((long) Math.floor(x / TILE), (long) Math.floor(y / TILE));
        if (here.equals(current)) {
            return List.of();
        }
        current = here;
        List<LaneStrip> lanes = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            Tile tile = new Tile(here.column() + i / 3 - 1, here.row() + i % 3 - 1);
            if (covered.add(tile)) {
                lanes.addAll(tiles.computeIfAbsent(tile, this::cut));
            }
        }
        if (tiles.size() > MOST_TILES) {
            tiles.clear();
        }
        return lanes;
    }

    private List<LaneStrip> cut(Tile tile) {
        double left = tile.column() * TILE;
        double bottom = tile.row() * TILE;
        return road.lanes(left - MARGIN, bottom - MARGIN, left + TILE + MARGIN, bottom + TILE + MARGIN).stream()
                .flatMap(lane -> clip(lane, left, bottom).stream().map(piece -> strip(lane, simplified(piece))))
                .toList();
    }

    private static List<List<Rung>> clip(LaneStrip lane, double left, double bottom) {
        List<List<Rung>> pieces = new ArrayList<>();
        List<Rung> piece = null;
        for (int i = 1; i < lane.inner().size(); i++) {
            Rung a = new Rung(lane.inner().get(i - 1), lane.outer().get(i - 1));
            Rung b = new Rung(lane.inner().get(i), lane.outer().get(i));
            Span span = new Span(0, 1).within(a.x(), b.x(), left).within(a.y(), b.y(), bottom);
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
    private static List<Rung> simplified(List<Rung> rungs) {
        Rung first = rungs.get(0);
        Rung last = rungs.get(rungs.size() - 1);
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
        List<Rung> kept = new ArrayList<>(simplified(rungs.subList(0, farthest + 1)));
        kept.remove(kept.size() - 1);
        kept.addAll(simplified(rungs.subList(farthest, rungs.size())));
        return kept;
    }

    private static double offset(Vertex point, Vertex a, Vertex b) {
        double dx = b.x() - a.x();
        double dy = b.y() - a.y();
        double px = point.x() - a.x();
        double py = point.y() - a.y();
        double length = Math.sqrt(dx * dx + dy * dy);
        return length < TOLERANCE ? Math.sqrt(px * px + py * py) : Math.abs(dx * py - dy * px) / length;
    }

    private static LaneStrip strip(LaneStrip lane, List<Rung> rungs) {
        return new LaneStrip(
                lane.type(),
                rungs.stream().map(Rung::inner).toList(),
                rungs.stream().map(Rung::outer).toList(),
                lane.innerMark(),
                lane.outerMark());
    }
}
