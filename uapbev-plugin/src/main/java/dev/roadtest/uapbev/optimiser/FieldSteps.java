package dev.roadtest.uapbev.optimiser;

/** For each step of the projection, where it lies among the groups of errors and the frames of the distance fields. */
final class FieldSteps {
    final float step;
    final float perCell;
    final int[] groups;
    final int[] frames;

    /** How far it lies towards the next frame. */
    final float[] shares;

    private final OptimisationProblem problem;
    private final DistanceFields fields;

    FieldSteps(OptimisationProblem problem, DistanceFields fields) {
        this.problem = problem;
        this.fields = fields;
        step = (float) problem.sizes.step();
        perCell = 1 / (float) problem.grid.cell();
        groups = new int[problem.sizes.steps()];
        frames = new int[groups.length];
        shares = new float[groups.length];
        for (int k = 0; k < groups.length; k++) {
            float time = (k + 1) * step;
            float frame = FloatMath.min(time / (float) problem.grid.interval(), problem.grid.frames() - 1);
            groups[k] = MmdCollisionCost.group(time);
            frames[k] = (int) frame;
            shares[k] = frame - frames[k];
        }
    }

    /** Whether a body whose reference point is in a column is surely as far as can be from all that is occupied at a step. */
    boolean isClear(int k, float column) {
        float span = FloatMath.max(-problem.discs[0], problem.discs[problem.discCount - 1]) * perCell + 1;
        return fields.isClear(frames[k], column, span)
                && (shares[k] == 0 || fields.isClear(frames[k] + 1, column, span));
    }
}
