package dev.roadtest.engine.sensors.camera;

import dev.roadtest.spi.RoadView;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The ground round the ego as a raster of materials, drawn tile by tile as the ego comes near. */
@SuppressWarnings("EnumOrdinal")
final class GroundRaster {
    /** Tiles on each side of the ego's; roads are drawn at least this many tile lengths away. */
    private static final int REACH = 3;

    private static final int SPAN = 2 * REACH + 1;

    private final RoadView road;
    private final int[] paint = new int[GroundTile.GroundMaterial.values().length];

    /** The lit colours of the materials, with a row for each share of fog. */
    private int[] palette = new int[0];

    private GroundTile[] tiles = new GroundTile[0];
    private long firstColumn;
    private long firstRow;

    /** The seed picks the shades of asphalt and verge. */
    GroundRaster(RoadView road, long seed) {
        this.road = road;
        SplittableRandom random = new SplittableRandom(seed);
        int asphalt = Rgb.scaled(0x66676B, random.nextDouble(0.8, 1.25));
        for (GroundTile.GroundMaterial material : GroundTile.GroundMaterial.values()) {
            paint[material.ordinal()] = switch (material) {
                case VERGE -> Rgb.mixed(0x55803C, 0x9A8F5A, random.nextInt(257));
                case ASPHALT -> asphalt;
                case SHOULDER -> Rgb.scaled(asphalt, 1.15);
                case PAVEMENT -> 0xA9A59D;
                case MARKING -> 0xEBEBE6;
            };
        }
    }

    /** Makes ready for pictures from near a world point. */
    void prepare(double x, double y) {
        long column = (long) Math.floor(x / GroundTile.SIZE) - REACH;
        long row = (long) Math.floor(y / GroundTile.SIZE) - REACH;
        if (tiles.length == 0 || column != firstColumn || row != firstRow) {
            GroundTile[] moved = new GroundTile[SPAN * SPAN];
            Arrays.setAll(moved, i -> tile(column + i % SPAN, row + i / SPAN));
            tiles = moved;
            firstColumn = column;
            firstRow = row;
        }
    }

    void light(Lighting light) {
        double brightness = light.on(0, 0, 1) * (1 - 0.3 * light.environment().wetness());
        palette = new int[(Lighting.ALL_FOG + 1) * paint.length];
        Arrays.setAll(palette, i -> light.fogged(Rgb.scaled(paint[i % paint.length], brightness), i / paint.length));
    }

    /** The world x from which {@link #colour} counts, so that floats stay exact far from the world's origin. */
    double originX() {
        return (double) firstColumn * GroundTile.SIZE;
    }

    double originY() {
        return (double) firstRow * GroundTile.SIZE;
    }

    /** The lit colour at some metres from the origin, through a share of fog. */
    int colour(float x, float y, int fog) {
        return palette[fog * paint.length + material(x, y)];
    }

    private int material(float x, float y) {
        if (!(x >= 0 && y >= 0 && x < SPAN * GroundTile.SIZE && y < SPAN * GroundTile.SIZE)) {
            return GroundTile.GroundMaterial.VERGE.ordinal();
        }
        int column = (int) (x * GroundTile.CELLS_PER_METRE);
        int row = (int) (y * GroundTile.CELLS_PER_METRE);
        return tiles[(row >> GroundTile.CELL_BITS) * SPAN + (column >> GroundTile.CELL_BITS)].material(
                column & (GroundTile.CELLS - 1), row & (GroundTile.CELLS - 1));
    }

    private GroundTile tile(long column, long row) {
        long oldColumn = column - firstColumn;
        long oldRow = row - firstRow;
        return tiles.length > 0 && oldColumn >= 0 && oldColumn < SPAN && oldRow >= 0 && oldRow < SPAN
                ? tiles[(int) (oldRow * SPAN + oldColumn)]
                : new GroundTile(road, (double) column * GroundTile.SIZE, (double) row * GroundTile.SIZE);
    }
}
