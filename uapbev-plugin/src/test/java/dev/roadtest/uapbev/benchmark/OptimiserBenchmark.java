package dev.roadtest.uapbev.benchmark;

import dev.roadtest.uapbev.cuda.Backends;
import dev.roadtest.uapbev.optimiser.Backend;
import dev.roadtest.uapbev.optimiser.Problem;
import dev.roadtest.uapbev.optimiser.Solution;
import dev.roadtest.uapbev.optimiser.Stage;
import dev.roadtest.uapbev.optimiser.Workload;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One optimisation of the reference workload. */
@State(Scope.Thread)
public class OptimiserBenchmark {
    /** {@code plain} and {@code vector} use one thread, and {@code cpu} all cores. There is also {@code cuda}. */
    @Param("vector")
    public String path;

    @Param("1000")
    public int samples;

    private final Solution solution = new Solution();
    private Backend backend;

    /** Nanoseconds spent in each stage, and the plans that they add up over. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Stages {
        public long distances;
        public long sampling;
        public long frenet;
        public long projection;
        public long selections;
        public long costs;
        public long mmd;
        public long update;
        public long plans;
    }

    @Setup
    public void open() {
        Problem problem = Workload.problem(Workload.sizes(samples), 0);
        backend = switch (path) {
            case "plain", "vector" -> Workload.oneThread(problem, path.equals("vector"));
            default -> Backends.open(path, problem, System.out::println);
        };
    }

    @TearDown
    public void close() {
        backend.close();
    }

    @Benchmark
    public double optimise() {
        backend.optimise(solution);
        return solution.cost();
    }

    @Benchmark
    public void stages(Stages spent) {
        backend.load();
        spent.distances += time(Stage.DISTANCES, 0);
        for (int i = 0; i < backend.problem().sizes().iterations(); i++) {
            spent.sampling += time(Stage.SAMPLING, i);
            spent.frenet += time(Stage.FRENET, i);
            spent.projection += time(Stage.PROJECTION, i);
            spent.selections += time(Stage.CONSTRAINT_ELITES, i);
            spent.costs += time(Stage.COSTS, i);
            spent.mmd += time(Stage.MMD, i);
            spent.selections += time(Stage.ELITES, i);
            spent.update += time(Stage.UPDATE, i);
        }
        spent.plans++;
    }

    private long time(Stage stage, int iteration) {
        long began = System.nanoTime();
        backend.run(stage, iteration);
        return System.nanoTime() - began;
    }
}
