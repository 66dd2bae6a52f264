package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.VectorLanes.F;
import static dev.roadtest.uapbev.optimiser.VectorLanes.L;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** {@link Rollouts} in {@link VectorLanes}. */
final class VectorRollouts implements EliteKernel {
    private final OptimisationProblem problem;
    private final BasisTables tables;
    private final VectorPolynomials samples;

    /** By lane: the state of the rollout, and its place among the route's rows. */
    private final float[] distances = new float[L];

    private final float[] speeds = new float[L];
    private final float[] clocks = new float[L];
    private final float[] overhangs = new float[L];
    private final float[] lags = new float[L];
    private final float[] rows = new float[L];

    /** By lane: the offset of the reference point, and that of the middle of the front. */
    private final float[] offsets = new float[L];

    private final float[] noses = new float[L];

    /** By column and lane: the route at each lane's place, and on the row after it. */
    private final float[] route = new float[RouteTable.COLUMNS * L];

    private final float[] nextRow = new float[RouteTable.COLUMNS * L];

    VectorRollouts(OptimisationProblem problem) {
        this.problem = problem;
        tables = BasisTables.of(problem.sizes);
        samples = new VectorPolynomials(problem);
    }

    @Override
    public void run(SampleBatch batch, int from, int to) {
        for (int first = from; first < to; first += L) {
            samples.load(batch, first);
            samples.unpack();
            for (int recourse = 0; recourse < Rollouts.RECOURSES.length; recourse++) {
                if ((batch.neededRollouts >> recourse & 1) != 0) {
                    rollOut(batch, first, recourse);
                }
            }
        }
    }

    private void rollOut(SampleBatch batch, int first, int recourse) {
        Arrays.fill(distances, 0);
        Arrays.fill(speeds, 0);
        Arrays.fill(clocks, 0);
        Arrays.fill(overhangs, 0);
        Arrays.fill(lags, 0);
        int span = 0;
        for (int k = 0, steps = Rollouts.steps(problem, recourse); k < steps; k++) {
            if (k >= Rollouts.RECOURSES[recourse].braking) {
                changeSpeed(1, Rollouts.BRAKING * problem.grip * RolloutClock.interval(k));
            } else if (k < RolloutClock.SPLINE_STEPS) {
                span = tables.spanAt(RolloutClock.time(k), span);
                samples.along(span, RolloutClock.time(k) - tables.knot[span]);
                followSpline();
            } else {
                changeSpeed(problem.tail[k - RolloutClock.SPLINE_STEPS], 0);
            }
            advance(RolloutClock.interval(k));
            samples.across(clocks);
            lookUp(recourse == 0 ? RouteTable.COLUMNS : RouteTable.RIGHT);
            place(batch.poses, Rollouts.row(recourse, k) * batch.places + first, batch.places);
            if (recourse == 0) {
                overhang();
                lag(problem.progress[k]);
            }
        }
        if (recourse == 0) {
            addCost(batch.analytic, first);
        }
    }

    private void changeSpeed(float factor, float loss) {
        fromArray(F, speeds, 0).mul(factor).sub(loss).max(0).intoArray(speeds, 0);
    }

    private void followSpline() {
        fromArray(F, samples.positions, 0)
                .sub(fromArray(F, distances, 0))
                .max(0)
                .mul(4)
                .intoArray(speeds, 0);
    }

    private void advance(float interval) {
        FloatVector speed = fromArray(F, speeds, 0);
        FloatVector distance = fromArray(F, distances, 0).add(speed.mul(interval));
        distance.intoArray(distances, 0);
        fromArray(F, clocks, 0)
                .add(speed.mul(1 / problem.pace).min(1).mul(interval))
                .min(tables.knot[CubicSpline.SPANS])
                .intoArray(clocks, 0);
        distance.sub(problem.route.first)
                .mul(problem.route.perMetre)
                .min(RouteTable.ROWS - 1.001f)
                .intoArray(rows, 0);
    }

    /** Sets the route's first columns, and leaves each lane's share of the way to the next row. */
    private void lookUp(int columns) {
        float[] table = problem.route.values;
        for (int lane = 0; lane < L; lane++) {
            int row = (int) rows[lane];
            rows[lane] -= row;
            for (int column = 0; column < columns; column++) {
                route[column * L + lane] = table[row * RouteTable.COLUMNS + column];
                nextRow[column * L + lane] = table[(row + 1) * RouteTable.COLUMNS + column];
            }
        }
        interpolate(columns);
    }

    private void interpolate(int columns) {
        for (int at = 0; at < columns * L; at += L) {
            FloatVector near = fromArray(F, route, at);
            fromArray(F, nextRow, at)
                    .sub(near)
                    .mul(fromArray(F, rows, 0))
                    .add(near)
                    .intoArray(route, at);
        }
    }

    private void place(float[] poses, int out, int stride) {
        FloatVector cos = fromArray(F, route, RouteTable.COS * L);
        FloatVector sin = fromArray(F, route, RouteTable.SIN * L);
        FloatVector speed = fromArray(F, speeds, 0);
        FloatVector offset = fromArray(F, samples.offsets, 0).add(fromArray(F, route, RouteTable.SHIFT * L));
        FloatVector slope = fromArray(F, samples.drifts, 0)
                .div(speed.max(problem.pace))
                .add(fromArray(F, route, RouteTable.SLOPE * L));
        FloatVector forward = broadcast(F, 1f).div(slope.mul(slope).add(1).sqrt());
        FloatVector headingCos = cos.sub(slope.mul(sin)).mul(forward);
        FloatVector headingSin = sin.add(slope.mul(cos)).mul(forward);
        fromArray(F, route, RouteTable.X * L)
                .sub(offset.mul(sin))
                .add(headingCos.mul(problem.centre))
                .intoArray(poses, out);
        fromArray(F, route, RouteTable.Y * L)
                .add(offset.mul(cos))
                .add(headingSin.mul(problem.centre))
                .intoArray(poses, out + stride);
        headingCos.intoArray(poses, out + 2 * stride);
        headingSin.intoArray(poses, out + 3 * stride);
        speed.intoArray(poses, out + 4 * stride);
        offset.intoArray(offsets, 0);
        slope.mul(problem.centre + problem.halfLength).mul(forward).add(offset).intoArray(noses, 0);
    }

    private void overhang() {
        FloatVector offset = fromArray(F, offsets, 0);
        FloatVector nose = fromArray(F, noses, 0);
        fromArray(F, overhangs, 0)
                .max(fromArray(F, route, RouteTable.RIGHT * L).sub(offset))
                .max(offset.sub(fromArray(F, route, RouteTable.LEFT * L)))
                .max(fromArray(F, route, RouteTable.NOSE_RIGHT * L).sub(nose))
                .max(nose.sub(fromArray(F, route, RouteTable.NOSE_LEFT * L)))
                .intoArray(overhangs, 0);
    }

    private void lag(float progress) {
        broadcast(F, progress)
                .sub(fromArray(F, distances, 0))
                .max(fromArray(F, lags, 0))
                .intoArray(lags, 0);
    }

    private void addCost(float[] costs, int first) {
        fromArray(F, overhangs, 0)
                .mul(Rollouts.ROAD_WEIGHT)
                .add(fromArray(F, lags, 0).mul(problem.progressWeight))
                .add(fromArray(F, costs, first))
                .intoArray(costs, first);
    }
}
