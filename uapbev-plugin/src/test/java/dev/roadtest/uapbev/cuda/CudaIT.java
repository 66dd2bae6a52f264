package dev.roadtest.uapbev.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles the kernels with NVIDIA's tools, and runs them through the real JCuda on a stand-in for the driver. */
class CudaIT {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    static Path folder;

    private record Outcome(int code, String output, List<String> calls) {
        int count(String call) {
            return Collections.frequency(calls, call);
        }
    }

    @BeforeAll
    static void buildTheStandIn() throws Exception {
        String flags = "-std=c++17 -O2 -shared -fPIC -ffp-contract=off -Wall -Werror -Wno-unknown-pragmas"
                + " -fsanitize=bounds-strict -fsanitize-undefined-trap-on-error -Isrc/main/cuda src/test/cpp/driver.cpp";
        List<String> command = new ArrayList<>(
                List.of("g++", "-o", folder.resolve("libcuda.so.1").toString()));
        command.addAll(List.of(flags.split(" ")));
        succeeded(run(command, ""));
    }

    @Test
    void theShippedPtxIsCurrentAndSpillsOnNoArchitecture() throws Exception {
        String python = System.getProperty("interop.tools") + "/venv/bin/python";

        Outcome outcome = succeeded(run(List.of(python, "src/test/python/compile_kernels.py"), ""));

        assertThat(outcome.output()).contains("sm_75: 12 kernels", "sm_90: 12 kernels");
    }

    @Test
    void bothBackEndsAgreeStageByStage() throws Exception {
        Outcome outcome = succeeded(check(CLASS_PATH, "", "parity"));

        assertThat(outcome.output())
                .contains("cuda (Stand-in) agrees", "samples=301", "CVAR agrees on a road", "Parallel cases agree");
        assertAllIsFreed(outcome, "");
    }

    @Test
    void aPlanIsOneUploadItsKernelsAndOneDownload() throws Exception {
        Outcome one = succeeded(check(CLASS_PATH, "", "auto", "1"));
        List<String> more =
                new ArrayList<>(succeeded(check(CLASS_PATH, "", "auto", "2")).calls());
        one.calls().forEach(more::remove);

        assertThat(one.output()).contains("planned on cuda (Stand-in)");
        assertThat(more).filteredOn("cuLaunchKernel"::equals).hasSize(1 + 2 * 8);
        assertThat(more)
                .filteredOn(call -> !call.equals("cuLaunchKernel"))
                .containsExactlyInAnyOrder(
                        "cuCtxSetCurrent", "cuMemcpyHtoDAsync_v2", "cuMemcpyDtoHAsync_v2", "cuStreamSynchronize");
    }

    /** The two self-tests make the first calls. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cuInit 1 100|cuda|3|uapbev.backend is cuda, but NVIDIA's driver finds no GPU",
                "cuInit 1 100|auto|0|warning: uapbev plans on the CPU",
                "cuModuleLoadData 1 222|cuda|3|cuModuleLoadData failed with CUDA_ERROR_UNSUPPORTED_PTX_VERSION",
                "cuMemAlloc_v2 9 2|cuda|3|CUDA_ERROR_OUT_OF_MEMORY. Run fewer jobs",
                "cuMemAllocHost_v2 6 2|auto|0|planned on cpu",
                "cuLaunchKernel 4 700|auto|0|in a test plan the GPU Stand-in broke",
                "cuLaunchKernel 50 719|auto|3|the GPU Stand-in broke: cuLaunchKernel failed with CUDA_ERROR_LAUNCH_FAILED"
            })
    void aFaultIsNamedAndLeaksNothing(String fault, String choice, int code, String message) throws Exception {
        Outcome outcome = check(CLASS_PATH, fault, choice, "1");

        assertThat(outcome.output()).contains(message);
        assertThat(outcome.code()).isEqualTo(code);
        assertAllIsFreed(outcome, fault);
    }

    @Test
    void autoRefusesAGpuThatGivesAWrongPlan() throws Exception {
        Outcome outcome = succeeded(check(CLASS_PATH, "cuLaunchKernel 18 0", "auto", "1"));

        assertThat(outcome.output()).contains("a test plan costs", "planned on cpu");
    }

    @Test
    void theDoctorFindsFaultOnlyWhereCudaIsAskedFor() throws Exception {
        assertThat(check(CLASS_PATH, "", "doctor", "cuda").output()).contains("Stand-in makes the same", "remedy=null");
        assertThat(check(CLASS_PATH, "cuInit 1 100", "doctor", "auto").output()).contains("no GPU", "remedy=null");
        assertThat(check(CLASS_PATH, "cuInit 1 100", "doctor", "cuda").output()).contains("remedy=Check nvidia-smi");
    }

    @Test
    void jcudaIsOptional() throws Exception {
        String without = Arrays.stream(CLASS_PATH.split(File.pathSeparator))
                .filter(entry -> !entry.contains("jcuda"))
                .collect(Collectors.joining(File.pathSeparator));

        assertThat(succeeded(check(without, "", "auto", "1")).output())
                .contains("planned on cpu")
                .doesNotContain("warning:");
        assertThat(check(without, "", "cuda", "1").output()).contains("Add org.jcuda:jcuda:12.6.0");
    }

    private static void assertAllIsFreed(Outcome outcome, String fault) {
        Map.of(
                        "cuMemAlloc_v2",
                        "cuMemFree_v2",
                        "cuMemAllocHost_v2",
                        "cuMemFreeHost",
                        "cuStreamCreate",
                        "cuStreamDestroy_v2")
                .forEach((get, free) -> assertThat(outcome.count(free))
                        .as(free)
                        .isEqualTo(outcome.count(get) - (fault.startsWith(get + " ") ? 1 : 0)));
    }

    private static Outcome succeeded(Outcome outcome) {
        assertThat(outcome.code()).as(outcome.output()).isZero();
        return outcome;
    }

    private static Outcome check(String classPath, String fault, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                classPath,
                CudaCheck.class.getName()));
        command.addAll(List.of(arguments));
        return run(command, fault);
    }

    private static Outcome run(List<String> command, String fault) throws Exception {
        Path log = Files.createTempFile(folder, "calls", ".log");
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment()
                .putAll(Map.of(
                        "LD_LIBRARY_PATH", folder.toString(), "STAND_IN_LOG", log.toString(), "STAND_IN_FAIL", fault));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Outcome(process.waitFor(), output, Files.readAllLines(log));
    }
}
