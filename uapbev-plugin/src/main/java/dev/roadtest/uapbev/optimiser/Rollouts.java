package dev.roadtest.uapbev.optimiser;

/** Drives a constraint elite through the world, once for each {@link Recourse}, and rates its progress and how it keeps to the road. */
final class Rollouts implements EliteKernel {
    /** The body's centre, the cosine and sine of its heading, and its speed. */
    static final int CHANNELS = 5;

    /** For each metre by which the body leaves the road. */
    static final float ROAD_WEIGHT = 400;

    /** The share of full braking that a recourse counts on. */
    static final float BRAKING = 0.85f;

    static final Recourse[] RECOURSES = Recourse.values();

    private final OptimisationProblem problem;
    private final SamplePolynomials sample;
    private final BasisTables tables;

    Rollouts(OptimisationProblem problem) {
        this.problem = problem;
        sample = new SamplePolynomials(problem);
        tables = BasisTables.of(problem.sizes);
    }

    /** Where a step's first channel begins among a batch's poses, in rows. */
    static int row(int recourse, int step) {
        return (recourse * RolloutClock.STEPS + step) * CHANNELS;
    }

    /** A recourse ends in a standstill, so it needs no more steps than the spline has. */
    static int steps(OptimisationProblem problem, int recourse) {
        return recourse == 0 ? problem.rolloutSteps : Math.min(problem.rolloutSteps, RolloutClock.SPLINE_STEPS);
    }

    /** One bit for each rollout that is needed. */
    static int needed(FutureSet futures) {
        int bits = 1;
        for (int future = 0; future < futures.count; future++) {
            bits |= 1 << (int) futures.header(future, FutureSet.RECOURSE);
        }
        return bits;
    }

    @Override
    public void run(SampleBatch batch, int from, int to) {
        for (int place = from; place < to; place++) {
            drive(batch, place);
        }
    }

    private void drive(SampleBatch batch, int place) {
        sample.unpack(batch, batch.feasible[place]);
        batch.analytic[place] += rollOut(batch, place, 0);
        for (int recourse = 1; recourse < RECOURSES.length; recourse++) {
            if ((batch.neededRollouts >> recourse & 1) != 0) {
                rollOut(batch, place, recourse);
            }
        }
    }

    /** Gives its cost. */
    private float rollOut(SampleBatch batch, int place, int recourse) {
        float[] route = problem.route.values;
        float[] knots = tables.knot;
        float[] poses = batch.poses;
        int stride = batch.places;
        int braking = RECOURSES[recourse].braking;
        float perPace = 1 / problem.pace;
        float x = 0;
        float speed = 0;
        float clock = 0;
        float overhang = 0;
        float lag = 0;
        int along = 0;
        int across = 0;
        for (int k = 0, steps = steps(problem, recourse); k < steps; k++) {
            float interval = RolloutClock.interval(k);
            if (k >= braking) {
                speed = FloatMath.max(speed - BRAKING * problem.grip * interval, 0);
            } else if (k < RolloutClock.SPLINE_STEPS) {
                along = tables.spanAt(RolloutClock.time(k), along);
                speed = FloatMath.max(sample.position(0, along, RolloutClock.time(k) - knots[along]) - x, 0) * 4;
            } else {
                speed *= problem.tail[k - RolloutClock.SPLINE_STEPS];
            }
            x += speed * interval;
            clock = FloatMath.min(clock + interval * FloatMath.min(speed * perPace, 1), knots[CubicSpline.SPANS]);
            across = tables.spanAt(clock, across);
            float rows = FloatMath.min((x - problem.route.first) * problem.route.perMetre, RouteTable.ROWS - 1.001f);
            int at = ((int) rows) * RouteTable.COLUMNS;
            float share = rows - (int) rows;
            float cos = between(route, at + RouteTable.COS, share);
            float sin = between(route, at + RouteTable.SIN, share);
            float offset =
                    sample.position(1, across, clock - knots[across]) + between(route, at + RouteTable.SHIFT, share);
            float slope = sample.speed(1, across, clock - knots[across]) / FloatMath.max(speed, problem.pace)
                    + between(route, at + RouteTable.SLOPE, share);
            float forward = 1 / FloatMath.sqrt(1 + slope * slope);
            float headingCos = (cos - slope * sin) * forward;
            float headingSin = (sin + slope * cos) * forward;
            int out = row(recourse, k) * stride + place;
            poses[out] = between(route, at + RouteTable.X, share) - offset * sin + problem.centre * headingCos;
            poses[out + stride] = between(route, at + RouteTable.Y, share) + offset * cos + problem.centre * headingSin;
            poses[out + 2 * stride] = headingCos;
            poses[out + 3 * stride] = headingSin;
            poses[out + 4 * stride] = speed;
            if (recourse == 0) {
                lag = FloatMath.max(lag, problem.progress[k] - x);
                float nose = offset + (problem.centre + problem.halfLength) * slope * forward;
                overhang = FloatMath.max(overhang, outside(route, at + RouteTable.RIGHT, share, offset));
                overhang = FloatMath.max(overhang, outside(route, at + RouteTable.NOSE_RIGHT, share, nose));
            }
        }
        return ROAD_WEIGHT * overhang + problem.progressWeight * lag;
    }

    private static float outside(float[] route, int right, float share, float offset) {
        return FloatMath.max(between(route, right, share) - offset, offset - between(route, right + 1, share));
    }

    private static float between(float[] route, int at, float share) {
        return route[at] + share * (route[at + RouteTable.COLUMNS] - route[at]);
    }
}
