package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;

/** Rates one constraint elite at a time: its analytic cost, and its clearances in the distance fields. */
final class CostEvaluator implements EliteKernel {
    static final float RESIDUAL_WEIGHT = 10;
    /** For each metre of overlap and m/s of speed. The MMD levels off, and would not tell a soft impact from a hard one. */
    static final float IMPACT_WEIGHT = 20;

    private final OptimisationProblem problem;
    private final DistanceFields fields;
    private final BasisTables tables;
    private final FieldSteps steps;
    private final SamplePolynomials polynomials;
    private final float[] change = new float[SPANS];

    CostEvaluator(OptimisationProblem problem, DistanceFields fields) {
        this.problem = problem;
        this.fields = fields;
        polynomials = new SamplePolynomials(problem);
        tables = BasisTables.of(problem.sizes);
        steps = new FieldSteps(problem, fields);
    }

    @Override
    public void run(SampleBatch batch, int from, int to) {
        for (int place = from; place < to; place++) {
            rate(batch, place);
        }
    }

    private void rate(SampleBatch batch, int place) {
        int sample = batch.feasible[place];
        float effort = effort(batch, sample, 0) + effort(batch, sample, 1);
        float impact = 0;
        if (problem.measure == CollisionMeasure.PAPER) {
            polynomials.unpack(batch, sample);
            impact = drive(batch.clearances, place);
        }
        batch.analytic[place] = effort + RESIDUAL_WEIGHT * batch.residuals[sample] + IMPACT_WEIGHT * impact;
    }

    /** The cost of an axis' departure from the nominal motion. */
    private float effort(SampleBatch batch, int sample, int axis) {
        for (int j = 0; j < SPANS; j++) {
            change[j] = batch.coefficients[axis * SPANS + j][sample] - problem.nominal[axis * SPANS + j];
        }
        float effort = 0;
        for (int i = 0; i < SPANS; i++) {
            float row = 0;
            for (int j = 0; j < SPANS; j++) {
                row += tables.effort[(axis * SPANS + i) * SPANS + j] * change[j];
            }
            effort += row * change[i];
        }
        return effort;
    }

    /** Writes the least clearance of each group of steps, and gives the worst impact. */
    private float drive(float[][] clearances, int place) {
        for (float[] group : clearances) {
            group[place] = Float.MAX_VALUE;
        }
        float impact = 0;
        float before = problem.start[0];
        float perPace = 1 / problem.pace;
        float clock = 0;
        int lateral = 0;
        for (int j = 0; j < SPANS; j++) {
            for (int k = tables.first[j]; k < tables.first[j + 1]; k++) {
                float x = polynomials.position(0, j, tables.timing[2 * k]);
                float speed = FloatMath.max(x - before, 0) * (1 / steps.step);
                before = x;
                clock += steps.step * FloatMath.min(speed * perPace, 1);
                lateral = tables.spanAt(clock, lateral);
                float t = clock - tables.knot[lateral];
                float clearance = clearance(
                        k,
                        x,
                        polynomials.position(1, lateral, t),
                        FloatMath.max(speed, problem.pace),
                        polynomials.speed(1, lateral, t));
                int group = steps.groups[k];
                clearances[group][place] = FloatMath.min(clearances[group][place], clearance);
                impact = FloatMath.max(impact, -clearance * speed * MmdCollisionCost.weight(group));
            }
        }
        return impact;
    }

    /** The least over the body's discs, which lie along a direction from the reference point. */
    private float clearance(int k, float x, float y, float forward, float sideways) {
        float column = (x - problem.origin[0]) * steps.perCell - 0.5f;
        int frame = steps.frames[k];
        float share = steps.shares[k];
        if (steps.isClear(k, column)) {
            return fields.far() - problem.radius;
        }
        float scale = steps.perCell / FloatMath.sqrt(forward * forward + sideways * sideways);
        float row = (y - problem.origin[1]) * steps.perCell - 0.5f;
        float least = Float.MAX_VALUE;
        for (int disc = 0; disc < problem.discCount; disc++) {
            float u = column + problem.discs[disc] * (forward * scale);
            float v = row + problem.discs[disc] * (sideways * scale);
            float distance = fields.at(frame, u, v);
            if (share > 0) {
                distance += share * (fields.at(frame + 1, u, v) - distance);
            }
            least = FloatMath.min(least, distance);
        }
        return least - problem.radius;
    }
}
