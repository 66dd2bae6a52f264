package dev.roadtest.uapbev.cuda;

import dev.roadtest.spi.BrokenException;
import dev.roadtest.uapbev.optimiser.BendScene;
import dev.roadtest.uapbev.optimiser.BestSample;
import dev.roadtest.uapbev.optimiser.CollisionMeasure;
import dev.roadtest.uapbev.optimiser.CpuBackend;
import dev.roadtest.uapbev.optimiser.OptimisationProblem;
import dev.roadtest.uapbev.optimiser.OptimiserBackend;
import dev.roadtest.uapbev.optimiser.OptimiserSizes;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out once whether CUDA works here. It names no class of JCuda, which may be absent. */
final class CudaAvailability {
    static final String INSTALL_DRIVER = "Install NVIDIA's driver, 525 or newer on Linux and 560 or newer on Windows";

    private static final String ADD_JCUDA =
            "Add org.jcuda:jcuda:12.6.0 and its natives for this system to the class path";
    /** The share by which the GPU's plan cost may differ from the CPU's. */
    private static final double TOLERANCE = 1e-3;

    private static @Nullable CudaDevice device;
    private static @Nullable CudaException lack;

    private CudaAvailability() {}

    static OptimiserBackend open(OptimisationProblem problem) throws CudaException {
        return CudaBackend.open(device(), problem);
    }

    static boolean isInstalled() {
        return hasDriver() && hasJCuda();
    }

    /** The first GPU, which all cases share for the life of the process. */
    @SuppressWarnings("StaticAssignmentOfThrowable") // Each case is told the outcome of the one probe.
    static synchronized CudaDevice device() throws CudaException {
        if (device != null) {
            return device;
        }
        if (lack == null) {
            try {
                device = probe();
                return device;
            } catch (CudaException e) {
                lack = e;
            }
        }
        throw lack;
    }

    private static CudaDevice probe() throws CudaException {
        if (!hasDriver()) {
            throw new CudaException("this machine has no NVIDIA driver", INSTALL_DRIVER);
        }
        if (!hasJCuda()) {
            throw new CudaException("JCuda is not on the class path", ADD_JCUDA);
        }
        try {
            CudaDevice found = CudaDevice.open();
            for (CollisionMeasure measure : List.of(CollisionMeasure.PAPER, CollisionMeasure.MMD)) {
                selfTest(
                        found, BendScene.problem(OptimiserSizes.of(24, 20, 2, 3).forModes(), measure, 0));
            }
            return found;
        } catch (LinkageError e) {
            throw new CudaException(
                    "JCuda cannot load its native library or the driver's", ADD_JCUDA + ". " + INSTALL_DRIVER);
        }
    }

    /** Asked first, as JCuda unpacks its library into the temporary folder even where there is nothing to drive. */
    private static boolean hasDriver() {
        Stream<File> libraries = Arrays.stream(
                        System.getProperty("java.library.path", "").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .flatMap(folder -> Stream.of(new File(folder, "libcuda.so.1"), new File(folder, "nvcuda.dll")));
        return Stream.concat(
                        libraries, Stream.of(new File("/dev/nvidiactl"), new File("/usr/lib/wsl/lib/libcuda.so.1")))
                .anyMatch(File::exists);
    }

    private static boolean hasJCuda() {
        return CudaAvailability.class.getResource("/jcuda/driver/JCudaDriver.class") != null;
    }

    /** A small plan round an obstacle must cost the same on the GPU as on the CPU. */
    private static void selfTest(CudaDevice found, OptimisationProblem problem) throws CudaException {
        BestSample expected = new BestSample();
        BestSample actual = new BestSample();
        try (OptimiserBackend cpu = CpuBackend.of(problem);
                OptimiserBackend gpu = CudaBackend.open(found, problem)) {
            cpu.optimise(expected);
            gpu.optimise(actual);
        } catch (BrokenException e) {
            throw new CudaException("in a test plan " + e.getMessage(), "Report it with the GPU's name");
        }
        if (!(Math.abs(actual.cost() - expected.cost()) <= TOLERANCE * expected.cost())) {
            throw new CudaException(
                    "a test plan costs " + actual.cost() + " on " + found.name() + " and " + expected.cost()
                            + " on the CPU",
                    "Report it with the driver's version");
        }
    }
}
