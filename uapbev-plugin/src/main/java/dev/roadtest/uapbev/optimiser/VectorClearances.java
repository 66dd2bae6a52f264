package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;
import static dev.roadtest.uapbev.optimiser.VectorLanes.F;
import static dev.roadtest.uapbev.optimiser.VectorLanes.L;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** Drives samples through the distance fields as {@link CostEvaluator} does, in {@link VectorLanes}. */
final class VectorClearances {
    /** By lane: the worst impact of the last drive, and 0 before the first. */
    final float[] impacts = new float[L];

    private final OptimisationProblem problem;
    private final DistanceFields fields;
    private final BasisTables tables;
    private final FieldSteps steps;
    private final VectorPolynomials samples;

    /** By lane: the state of the drive, and the least distance of a disc at this step. */
    private final float[] before = new float[L];

    private final float[] speeds = new float[L];
    private final float[] clocks = new float[L];
    private final float[] least = new float[L];

    private final int[] nearLanes = new int[L];

    /** The columns and then the rows: of the reference point, of a metre along the body, and of a disc. */
    private final float[] places = new float[2 * L];

    private final float[] directions = new float[2 * L];
    private final float[] discs = new float[2 * L];

    /** By value of {@link DistanceFields#cell} and lane. */
    private final float[] cells = new float[DistanceFields.CELL * L];

    /** A disc's distances in this frame and then in the next. */
    private final float[] distances = new float[2 * L];

    VectorClearances(OptimisationProblem problem, DistanceFields fields, VectorPolynomials samples) {
        this.problem = problem;
        this.fields = fields;
        this.samples = samples;
        tables = BasisTables.of(problem.sizes);
        steps = new FieldSteps(problem, fields);
    }

    /** Writes the least clearance of each group of steps, for the samples that are loaded. */
    void drive(float[][] clearances, int first) {
        samples.unpack();
        for (float[] group : clearances) {
            Arrays.fill(group, first, first + L, Float.MAX_VALUE);
        }
        Arrays.fill(before, problem.start[0]);
        Arrays.fill(clocks, 0);
        Arrays.fill(impacts, 0);
        for (int j = 0; j < SPANS; j++) {
            for (int k = tables.first[j]; k < tables.first[j + 1]; k++) {
                samples.along(j, tables.timing[2 * k]);
                advance();
                int count = findNear(k);
                if (count == 0) {
                    Arrays.fill(least, fields.far());
                } else {
                    measure(k, count);
                }
                keep(clearances[steps.groups[k]], first, MmdCollisionCost.weight(steps.groups[k]));
            }
        }
    }

    private void advance() {
        FloatVector x = fromArray(F, samples.positions, 0);
        FloatVector speed = x.sub(fromArray(F, before, 0)).max(0).mul(1 / steps.step);
        x.intoArray(before, 0);
        speed.intoArray(speeds, 0);
        fromArray(F, clocks, 0)
                .add(speed.mul(1 / problem.pace).min(1).mul(steps.step))
                .intoArray(clocks, 0);
        x.sub(problem.origin[0]).mul(steps.perCell).sub(0.5f).intoArray(places, 0);
    }

    /** Lists the lanes that are not surely clear, and gives how many they are. */
    private int findNear(int k) {
        int count = 0;
        for (int lane = 0; lane < L; lane++) {
            if (!steps.isClear(k, places[lane])) {
                nearLanes[count++] = lane;
            }
        }
        return count;
    }

    private void measure(int k, int count) {
        // The other lanes' cells stay as far as can be.
        Arrays.fill(cells, 0, 4 * L, fields.far());
        samples.across(clocks);
        orient();
        Arrays.fill(least, Float.MAX_VALUE);
        for (int disc = 0; disc < problem.discCount; disc++) {
            placeDisc(problem.discs[disc]);
            for (int later = 0; later < (steps.shares[k] > 0 ? 2 : 1); later++) {
                for (int i = 0; i < count; i++) {
                    int lane = nearLanes[i];
                    fields.cell(steps.frames[k] + later, discs[lane], discs[L + lane], cells, lane, L);
                }
                interpolate(later * L);
            }
            lower(steps.shares[k]);
        }
    }

    private void orient() {
        FloatVector forward = fromArray(F, speeds, 0).max(problem.pace);
        FloatVector sideways = fromArray(F, samples.drifts, 0);
        FloatVector scale = broadcast(F, steps.perCell)
                .div(forward.mul(forward).add(sideways.mul(sideways)).sqrt());
        forward.mul(scale).intoArray(directions, 0);
        sideways.mul(scale).intoArray(directions, L);
        fromArray(F, samples.offsets, 0)
                .sub(problem.origin[1])
                .mul(steps.perCell)
                .sub(0.5f)
                .intoArray(places, L);
    }

    private void placeDisc(float metres) {
        fromArray(F, directions, 0).mul(metres).add(fromArray(F, places, 0)).intoArray(discs, 0);
        fromArray(F, directions, L).mul(metres).add(fromArray(F, places, L)).intoArray(discs, L);
    }

    private void interpolate(int out) {
        FloatVector along = fromArray(F, cells, 4 * L);
        FloatVector first = fromArray(F, cells, 0);
        FloatVector third = fromArray(F, cells, 2 * L);
        FloatVector near = fromArray(F, cells, L).sub(first).mul(along).add(first);
        FloatVector beyond = fromArray(F, cells, 3 * L).sub(third).mul(along).add(third);
        beyond.sub(near).mul(fromArray(F, cells, 5 * L)).add(near).intoArray(distances, out);
    }

    private void lower(float share) {
        FloatVector now = fromArray(F, distances, 0);
        fromArray(F, distances, L)
                .sub(now)
                .mul(share)
                .add(now)
                .min(fromArray(F, least, 0))
                .intoArray(least, 0);
    }

    private void keep(float[] group, int first, float weight) {
        FloatVector clearance = fromArray(F, least, 0).sub(problem.radius);
        clearance.min(fromArray(F, group, first)).intoArray(group, first);
        clearance
                .mul(fromArray(F, speeds, 0))
                .mul(-weight)
                .max(fromArray(F, impacts, 0))
                .intoArray(impacts, 0);
    }
}
