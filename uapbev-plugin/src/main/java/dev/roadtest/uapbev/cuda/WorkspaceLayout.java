package dev.roadtest.uapbev.cuda;

import dev.roadtest.uapbev.optimiser.BasisTables;
import dev.roadtest.uapbev.optimiser.BestSample;
import dev.roadtest.uapbev.optimiser.CubicSpline;
import dev.roadtest.uapbev.optimiser.FrenetGrid;
import dev.roadtest.uapbev.optimiser.FutureSet;
import dev.roadtest.uapbev.optimiser.OptimisationProblem;
import dev.roadtest.uapbev.optimiser.OptimiserSizes;
import dev.roadtest.uapbev.optimiser.OptimiserStage;
import dev.roadtest.uapbev.optimiser.Recourse;
import dev.roadtest.uapbev.optimiser.RolloutClock;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** Where a problem's numbers lie in the GPU's workspace, and how each kernel is launched. It mirrors {@code layout.cuh}. */
final class WorkspaceLayout {
    private static final int BLOCK = 128;
    private static final int PROJECTION_BLOCK = 16;
    /** Bytes that hold {@code struct Setup}. */
    private static final int SETUP_ROOM = 32 * 1024;

    private static final int POSE_CHANNELS = 5;

    private final OptimisationProblem problem;
    private final OptimiserSizes sizes;
    private final FrenetGrid grid;
    private final Map<WorkspacePart, ByteRange> regions = new EnumMap<>(WorkspacePart.class);
    private int bytes;

    /** In the order of {@code struct Setup}. The solution comes first, so that its download needs no offset. */
    enum WorkspacePart {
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
        WEIGHTS,
        POSES,
        INTRUSIONS
    }

    record ByteRange(int offset, int bytes) {}

    WorkspaceLayout(OptimisationProblem problem) {
        this.problem = problem;
        sizes = problem.sizes();
        grid = problem.grid();
        for (WorkspacePart part : WorkspacePart.values()) {
            regions.put(part, new ByteRange(bytes, size(part)));
            bytes += (size(part) + 127) / 128 * 128;
        }
    }

    /** The workspace's size. */
    int bytes() {
        return bytes;
    }

    private ByteRange region(WorkspacePart part) {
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
        BasisTables.of(sizes).write(out);
        return out.flip();
    }

    int threads(OptimiserStage stage) {
        return stage == OptimiserStage.PROJECTION ? PROJECTION_BLOCK : BLOCK;
    }

    int blocks(OptimiserStage stage) {
        return switch (stage) {
            case DISTANCES -> grid.frames() * grid.rows();
            case SAMPLING, FRENET, PROJECTION, CONSTRAINT_ELITES -> (sizes.samples() - 1) / threads(stage) + 1;
            case COSTS, ROLLOUTS, MMD -> sizes.constraintElites();
            case INTRUSIONS -> (Math.max(1, problem.futureCount()) * sizes.constraintElites() - 1) / BLOCK + 1;
            case RISK, ELITES -> (sizes.constraintElites() - 1) / BLOCK + 1;
            case UPDATE -> OptimisationProblem.MOST_MODES;
        };
    }

    /** The part of a region that the present problem fills. */
    ByteRange filled(WorkspacePart part) {
        ByteRange whole = region(part);
        return switch (part) {
            case POSES -> new ByteRange(whole.offset(), poses(problem.rolloutSteps()));
            case INTRUSIONS -> new ByteRange(whole.offset(), intrusions(problem.futureCount()));
            default -> whole;
        };
    }

    private int poses(int steps) {
        return Float.BYTES * POSE_CHANNELS * steps * sizes.constraintElites();
    }

    private int intrusions(int futures) {
        return Float.BYTES * futures * sizes.constraintElites();
    }

    private int size(WorkspacePart part) {
        return switch (part) {
            case SOLUTION -> BestSample.BYTES;
            case SQUARES -> Short.BYTES * grid.cells();
            case SET_POINTS -> Float.BYTES * OptimisationProblem.SET_POINTS * sizes.samples();
            case COEFFICIENTS -> Float.BYTES * 2 * CubicSpline.SPANS * sizes.samples();
            case RESIDUALS -> Float.BYTES * sizes.samples();
            case CLEARANCES -> Float.BYTES * OptimisationProblem.GROUPS * sizes.constraintElites();
            case FEASIBLE, ANALYTIC, MMDS, COSTS -> Float.BYTES * sizes.constraintElites();
            case CHOSEN -> Float.BYTES * sizes.elites();
            case WEIGHTS -> Float.BYTES * OptimisationProblem.MOST_MODES * sizes.elites();
            case POSES -> Recourse.values().length * poses(RolloutClock.STEPS);
            case INTRUSIONS -> intrusions(FutureSet.MOST);
        };
    }
}
