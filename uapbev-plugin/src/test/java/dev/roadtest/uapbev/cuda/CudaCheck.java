package dev.roadtest.uapbev.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roadtest.engine.settings.SettingAssignment;
import dev.roadtest.engine.settings.SettingValues;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.Settings;
import dev.roadtest.uapbev.optimiser.BackendParity;
import dev.roadtest.uapbev.optimiser.BendScene;
import dev.roadtest.uapbev.optimiser.BestSample;
import dev.roadtest.uapbev.optimiser.CollisionMeasure;
import dev.roadtest.uapbev.optimiser.CpuBackend;
import dev.roadtest.uapbev.optimiser.OptimisationProblem;
import dev.roadtest.uapbev.optimiser.OptimiserBackend;
import dev.roadtest.uapbev.optimiser.OptimiserSizes;
import dev.roadtest.uapbev.optimiser.ReferenceWorkload;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/** Checks the CUDA back end on whatever driver the process has: a real one, or the stand-in. */
public final class CudaCheck {
    private static final double TOLERANCE = 1e-4;

    private CudaCheck() {}

    /** Takes {@code parity}, {@code doctor} and a back end's name, or a back end's name and the number of plans to make on it. */
    public static void main(String[] arguments) {
        try {
            if (arguments[0].equals("parity")) {
                parity();
                parityOnARoad();
                parallelCases();
            } else if (arguments[0].equals("doctor")) {
                diagnose(arguments[1]);
            } else {
                plan(arguments[0], Integer.parseInt(arguments[1]));
            }
        } catch (BrokenException e) {
            System.out.println(e.getMessage());
            System.exit(3);
        }
    }

    /** With sizes below, at and above those of the blocks. */
    private static void parity() {
        for (OptimiserSizes sizes : List.of(
                ReferenceWorkload.sizes(1000),
                new OptimiserSizes(1, 20, 2, 3, 1, 1, 1),
                OptimiserSizes.of(37, 40, 3, 50),
                OptimiserSizes.of(128, 60, 2, 128),
                new OptimiserSizes(301, 80, 2, 5, 200, 131, 259))) {
            OptimisationProblem problem = ReferenceWorkload.problem(sizes, sizes.samples());
            try (OptimiserBackend cpu = CpuBackend.of(problem);
                    OptimiserBackend gpu = open("cuda", problem)) {
                double worst = BackendParity.check(cpu, gpu, TOLERANCE);
                // The same memory again, now from a crawl, with cells in the grid's corners and no feasible sample.
                ReferenceWorkload.corner(problem);
                worst = Math.max(worst, BackendParity.check(cpu, gpu, TOLERANCE));
                System.out.println(gpu.name() + " agrees with the CPU to " + worst + " for " + sizes);
            }
        }
    }

    private static void parityOnARoad() {
        for (CollisionMeasure measure : CollisionMeasure.values()) {
            for (int samples : new int[] {16, 64, 301}) {
                OptimisationProblem problem =
                        BendScene.problem(OptimiserSizes.of(samples, 40, 3, 5).forModes(), measure, samples);
                try (OptimiserBackend cpu = CpuBackend.of(problem);
                        OptimiserBackend gpu = open("cuda", problem)) {
                    System.out.println(measure + " agrees on a road to " + BackendParity.check(cpu, gpu, TOLERANCE));
                }
            }
        }
    }

    private static void parallelCases() {
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            IntStream.range(0, 8)
                    .mapToObj(seed -> CompletableFuture.runAsync(
                            () -> assertThat(cost("cuda", seed))
                                    .isCloseTo(cost("cpu", seed), withinPercentage(100 * TOLERANCE)),
                            threads))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            threads.shutdown();
        }
        System.out.println("Parallel cases agree too.");
    }

    private static double cost(String choice, int seed) {
        BestSample solution = new BestSample();
        try (OptimiserBackend backend = open(choice, small(seed))) {
            backend.optimise(solution);
        }
        return solution.cost();
    }

    private static void plan(String choice, int plans) {
        try (OptimiserBackend backend = open(choice, small(0))) {
            for (int i = 0; i < plans; i++) {
                backend.optimise(new BestSample());
            }
            System.out.println("planned on " + backend.name());
        }
    }

    private static void diagnose(String choice) {
        Settings settings = SettingValues.of(
                Map.of(BackendFactory.CHOICE.key(), BackendFactory.CHOICE),
                List.of(SettingAssignment.parse("uapbev.backend=" + choice)));
        new CudaDiagnosis().examine(settings).forEach(System.out::println);
    }

    private static OptimisationProblem small(int seed) {
        return ReferenceWorkload.problem(OptimiserSizes.of(20, 20, 2, 5), seed);
    }

    private static OptimiserBackend open(String choice, OptimisationProblem problem) {
        return BackendFactory.open(choice, problem, warning -> System.out.println("warning: " + warning));
    }
}
