package dev.roadtest.uapbev.cuda;

import dev.roadtest.uapbev.optimiser.Grid;
import dev.roadtest.uapbev.optimiser.Problem;
import dev.roadtest.uapbev.optimiser.Sizes;
import dev.roadtest.uapbev.optimiser.Solution;
import dev.roadtest.uapbev.optimiser.Spline;
import dev.roadtest.uapbev.optimiser.Stage;
import dev.roadtest.uapbev.optimiser.Tables;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** Where a problem's numbers lie in the GPU's workspace, and how each kernel is launched. It mirrors {@code layout.cuh}. */
final class Layout {
    private static final int BLOCK = 128;
    private static final int PROJECTION_BLOCK = 16;
    /** Bytes that hold {@code struct Setup}. */
    private static final int SETUP_ROOM = 32 * 1024;

    private final Sizes sizes;
    private final Grid grid;
    private final Map<Part, Region> regions = new EnumMap<>(Part.class);
    private int bytes;

    /** In the order of {@code struct Setup}. The solution comes first, so that its download needs no offset. */
    enum Part {
        SOLUTION,
        SQUARES,
        SET_POINTS,
        COEFFICIENTS,
        RESIDUALS,
        FEASIBLE,
        CLEARANCES,
        ANALYTIC,
        MMDS,
        COSTS,
        CHOSEN,
        WEIGHTS
    }

    record Region(int offset, int bytes) {}

    Layout(Problem problem) {
        sizes = problem.sizes();
        grid = problem.grid();
        for (Part part : Part.values()) {
            regions.put(part, new Region(bytes, size(part)));
            bytes += (size(part) + 127) / 128 * 128;
        }
    }

    /** The workspace's size. */
    int bytes() {
        return bytes;
    }

    Region region(Part part) {
        return Objects.requireNonNull(regions.get(part));
    }

    /** The kernels' {@code struct Setup}. */
    ByteBuffer setup() {
        ByteBuffer out = ByteBuffer.allocate(SETUP_ROOM).order(ByteOrder.nativeOrder());
        out.putInt(sizes.samples()).putInt(sizes.steps()).putInt(sizes.projectionIterations());
        out.putInt(sizes.constraintElites()).putInt(sizes.elites()).putInt(sizes.errorSamples());
        out.putInt(grid.frames()).putInt(grid.columns()).putInt(grid.rows()).putInt(grid.reach());
        out.putFloat((float) sizes.step()).putFloat((float) grid.interval()).putFloat((float) grid.cell());
        regions.values().forEach(region -> out.putInt(region.offset()).putInt(region.bytes()));
        Tables.of(sizes).write(out);
        return out.flip();
    }

    int threads(Stage stage) {
        return stage == Stage.PROJECTION ? PROJECTION_BLOCK : BLOCK;
    }

    int blocks(Stage stage) {
        return switch (stage) {
            case DISTANCES -> grid.frames() * grid.rows();
            case SAMPLING, FRENET, PROJECTION, CONSTRAINT_ELITES -> (sizes.samples() - 1) / threads(stage) + 1;
            case COSTS, MMD -> sizes.constraintElites();
            case ELITES -> (sizes.constraintElites() - 1) / BLOCK + 1;
            case UPDATE -> 1;
        };
    }

    private int size(Part part) {
        return switch (part) {
            case SOLUTION -> Solution.BYTES;
            case SQUARES -> Short.BYTES * grid.cells();
            case SET_POINTS -> Float.BYTES * Problem.SET_POINTS * sizes.samples();
            case COEFFICIENTS -> Float.BYTES * 2 * Spline.SPANS * sizes.samples();
            case RESIDUALS -> Float.BYTES * sizes.samples();
            case CLEARANCES -> Float.BYTES * Problem.GROUPS * sizes.constraintElites();
            case FEASIBLE, ANALYTIC, MMDS, COSTS -> Float.BYTES * sizes.constraintElites();
            case CHOSEN, WEIGHTS -> Float.BYTES * sizes.elites();
        };
    }
}
