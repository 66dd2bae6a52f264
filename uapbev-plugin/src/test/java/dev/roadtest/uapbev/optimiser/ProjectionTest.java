package dev.roadtest.uapbev.optimiser;

import static dev.roadtest.uapbev.optimiser.CubicSpline.SPANS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectionTest {
    private static final int STEPS = 20;
    private static final double STEP = CubicSpline.HORIZON / STEPS;
    private static final double[] NONE = new double[SPANS];

    /** {@code row * coefficients <= bound}. */
    private record HalfPlane(RealVector row, double bound) {}

    @Test
    void aSplineMeetsItsStartAndIntegratesItsAccelerations() {
        double[] rising = IntStream.range(0, SPANS)
                .mapToDouble(j -> -3 + 2 * CubicSpline.knot(j + 1))
                .toArray();
        CubicSpline spline = new CubicSpline(2, 9, -3, rising);

        for (double t : new double[] {0, 0.1, 1.7, 5}) {
            assertThat(spline.position(t)).isCloseTo(2 + 9 * t - 1.5 * t * t + t * t * t / 3, within(1e-9));
        }
    }

    /** Pins the multipliers' sign, the slack's sign, and ADMM in place of the paper's alternation. */
    @Test
    void findsTheNearestPointAsHildrethsMethodDoes() {
        CubicSpline along = new CubicSpline(0, 9, 0, new double[] {2, 3, 3, 2, 0, 0, 0, 0, 0, 0});
        CubicSpline across = FrenetPlanner.towards(4, 0, 0, 0);
        OptimisationProblem problem = problem(2000, along, across, 25, 2.5);
        problem.limits(9.1, 3, 1, 1.5);

        List<HalfPlane> set = new ArrayList<>();
        for (int k = 1; k <= STEPS; k++) {
            double t = k * STEP;
            RealVector barrier = FrenetPlanner.row(0, t).combine(1, -0.1, FrenetPlanner.row(0, t - STEP));
            set.add(facing(0, barrier, 0.9 * 25 - 9 * (t - 0.1 * (t - STEP))));
            set.add(facing(Math.PI / 2, barrier, 0.9 * 2.5));
            set.add(facing(-Math.PI / 2, barrier, 0.9 * 2.5));
            set.add(facing(Math.PI, FrenetPlanner.row(1, t), 9));
            set.add(facing(0, FrenetPlanner.row(2, t), 1));
            set.add(facing(Math.PI / 2, FrenetPlanner.row(2, t), 1.5));
            set.add(facing(-Math.PI / 2, FrenetPlanner.row(2, t), 1.5));
            for (int degrees = 0; degrees < 360; degrees += 2) {
                double angle = Math.toRadians(degrees);
                set.add(facing(angle, FrenetPlanner.row(1, t), 9.1 - 9 * Math.cos(angle)));
                set.add(facing(angle, FrenetPlanner.row(2, t), 3));
            }
        }
        double[] nearest = hildreth(coefficients(along, across), set);

        BestSample solution = project(problem);
        assertThat(coefficients(solution.motion(problem, 0), solution.motion(problem, 1)))
                .containsExactly(nearest, within(0.03));
        assertThat(solution.residual()).isLessThan(1e-3);
    }

    @Test
    void boundsSpeedAndAccelerationByTheirNorms() {
        double[] diagonal = new double[SPANS];
        Arrays.fill(diagonal, 2);
        OptimisationProblem problem =
                problem(500, new CubicSpline(0, 0, 0, diagonal), new CubicSpline(0, 0, 0, diagonal), 999, 999);
        problem.limits(8, 2, 9, 9);

        BestSample solution = project(problem);
        CubicSpline x = solution.motion(problem, 0);
        CubicSpline y = solution.motion(problem, 1);

        assertThat(Math.hypot(x.speed(5), y.speed(5))).isCloseTo(8, within(0.01));
        assertThat(times().map(t -> Math.hypot(x.acceleration(t), y.acceleration(t)))
                        .max()
                        .orElseThrow())
                .isCloseTo(2, within(0.01));
    }

    @Test
    void stopsAtTheBarrierRatherThanReversing() {
        OptimisationProblem problem =
                problem(200, new CubicSpline(0, 9, 0, NONE), new CubicSpline(0, 0, 0, NONE), 12, 1);

        CubicSpline x = project(problem).motion(problem, 0);

        assertThat(times().map(x::speed).min().orElseThrow()).isGreaterThan(-0.02);
        assertThat(x.position(5)).isCloseTo(12, within(0.05));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1})
    void eachLaneBarrierKeepsItsOwnEdge(double side) {
        OptimisationProblem problem =
                problem(200, new CubicSpline(0, 9, 0, NONE), FrenetPlanner.towards(3 * side, 0, 0, 0), 999, 1);

        CubicSpline y = project(problem).motion(problem, 1);

        assertThat(times().map(t -> side * y.position(t)).max().orElseThrow()).isCloseTo(1, within(0.02));
    }

    @Test
    void leavesAFeasibleSampleAsItIs() {
        CubicSpline across = FrenetPlanner.towards(0.5, 0, 0, 0);
        OptimisationProblem problem = problem(20, new CubicSpline(0, 9, 0, NONE), across, 999, 1);

        BestSample solution = project(problem);

        assertThat(solution.residual()).isZero();
        assertThat(solution.motion(problem, 1).position(5)).isCloseTo(across.position(5), within(1e-6));
    }

    private static OptimisationProblem problem(
            int iterations, CubicSpline along, CubicSpline across, double wall, double edge) {
        OptimisationProblem problem =
                ReferenceWorkload.problem(new OptimiserSizes(1, STEPS, 1, iterations, 1, 1, 1), 0);
        problem.nominal(0, along);
        problem.nominal(1, across);
        double[] none = new double[OptimisationProblem.SET_POINTS];
        problem.search(0, 0, List.of(new SearchMode(along, none, none)));
        double[] furthest = new double[STEPS + 1];
        Arrays.fill(furthest, wall);
        problem.barriers(-edge, edge, furthest);
        return problem;
    }

    /** With one sample, which is the nominal motion, the optimisation is its projection. */
    private static BestSample project(OptimisationProblem problem) {
        BestSample solution = new BestSample();
        try (OptimiserBackend backend = new CpuBackend(problem, false, 1)) {
            backend.optimise(solution);
        }
        return solution;
    }

    private static DoubleStream times() {
        return IntStream.rangeClosed(0, STEPS).mapToDouble(k -> k * STEP);
    }

    private static HalfPlane facing(double angle, RealVector row, double bound) {
        return new HalfPlane(row.mapMultiply(Math.cos(angle)).append(row.mapMultiply(Math.sin(angle))), bound);
    }

    private static double[] coefficients(CubicSpline along, CubicSpline across) {
        return IntStream.range(0, 2 * SPANS)
                .mapToDouble(i -> (i < SPANS ? along : across).coefficient(i % SPANS))
                .toArray();
    }

    /** Most sweeps visit only the rows that bind. */
    private static double[] hildreth(double[] from, List<HalfPlane> set) {
        RealVector point = MatrixUtils.createRealVector(from);
        double[] duals = new double[set.size()];
        for (int sweep = 0; sweep < 20_000; sweep++) {
            for (int i = 0; i < duals.length; i++) {
                if (duals[i] > 0 || sweep % 100 == 0) {
                    RealVector row = set.get(i).row();
                    double dual = Math.max(
                            0, duals[i] + (row.dotProduct(point) - set.get(i).bound()) / row.dotProduct(row));
                    point.combineToSelf(1, duals[i] - dual, row);
                    duals[i] = dual;
                }
            }
        }
        return point.toArray();
    }
}
