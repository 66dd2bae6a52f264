package dev.roadtest.uapbev.cuda;

import static dev.roadtest.uapbev.cuda.CudaDevice.check;

import dev.roadtest.spi.BrokenException;
import dev.roadtest.uapbev.cuda.WorkspaceLayout.WorkspacePart;
import dev.roadtest.uapbev.optimiser.BestSample;
import dev.roadtest.uapbev.optimiser.CollisionMeasure;
import dev.roadtest.uapbev.optimiser.OptimisationProblem;
import dev.roadtest.uapbev.optimiser.OptimiserBackend;
import dev.roadtest.uapbev.optimiser.OptimiserStage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;

/**
 * The optimisation on a GPU: one upload, the kernels, and one small download. Each case has its own stream and memory,
 * so cases share the device without locks.
 */
final class CudaBackend implements OptimiserBackend {
    private final CudaDevice device;
    private final OptimisationProblem problem;
    private final WorkspaceLayout layout;
    private final Deque<Runnable> releases;
    private final CUstream stream = new CUstream();
    private final CUdeviceptr input;
    private final CUdeviceptr work;
    private final PinnedBuffer upload;
    private final PinnedBuffer download;
    /** By iteration: the arguments that all kernels take. */
    private final Pointer[] arguments;

    /** Host memory that the GPU can copy while the CPU goes on. */
    private record PinnedBuffer(Pointer pointer, ByteBuffer bytes) {}

    private CudaBackend(CudaDevice device, OptimisationProblem problem, Deque<Runnable> releases) throws CudaException {
        this.device = device;
        this.problem = problem;
        this.releases = releases;
        layout = new WorkspaceLayout(problem);
        device.enter();
        check("cuStreamCreate", JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING));
        releases.push(() -> JCudaDriver.cuStreamDestroy(stream));
        ByteBuffer constants = layout.setup();
        CUdeviceptr setup = allocate(constants.limit());
        input = allocate(problem.bytes());
        work = allocate(layout.bytes());
        upload = pin(Math.max(problem.bytes(), constants.limit()), releases);
        download = pin(BestSample.BYTES, releases);
        upload.bytes().put(constants);
        send(setup);
        await();
        arguments = new Pointer[problem.sizes().iterations()];
        Arrays.setAll(
                arguments,
                i -> Pointer.to(Pointer.to(setup), Pointer.to(input), Pointer.to(work), Pointer.to(new int[] {i})));
    }

    /** Frees what it had got if it cannot get all. */
    static CudaBackend open(CudaDevice device, OptimisationProblem problem) throws CudaException {
        Deque<Runnable> releases = new ArrayDeque<>();
        try {
            return new CudaBackend(device, problem, releases);
        } catch (CudaException e) {
            releases.forEach(Runnable::run);
            throw e;
        }
    }

    @Override
    public String name() {
        return "cuda (" + device.name() + ")";
    }

    @Override
    public OptimisationProblem problem() {
        return problem;
    }

    @Override
    public void load() {
        if (releases.isEmpty()) {
            throw new IllegalStateException("the back end is closed");
        }
        try {
            device.enter();
            problem.write(upload.bytes().clear());
            send(input);
        } catch (CudaException e) {
            throw broken(e);
        }
    }

    @Override
    public void run(OptimiserStage stage, int iteration) {
        int blocks = layout.blocks(stage);
        int threads = layout.threads(stage);
        try {
            check(
                    "cuLaunchKernel",
                    JCudaDriver.cuLaunchKernel(
                            device.kernel(stage), blocks, 1, 1, threads, 1, 1, 0, stream, arguments[iteration], null));
        } catch (CudaException e) {
            throw broken(e);
        }
    }

    @Override
    public void fetch(BestSample solution) {
        try {
            solution.read(receive(work, download));
        } catch (CudaException e) {
            throw broken(e);
        }
    }

    @Override
    public float[] inspect(OptimiserStage stage) {
        Deque<Runnable> borrowed = new ArrayDeque<>();
        try {
            if (stage == OptimiserStage.UPDATE) {
                return problem.distributions(receive(input, pin(problem.bytes(), borrowed)));
            }
            ByteBuffer all = receive(work, pin(layout.bytes(), borrowed));
            FloatBuffer out = FloatBuffer.allocate(layout.bytes() / Short.BYTES);
            written(stage).forEach(part -> append(all, part, out));
            return Arrays.copyOf(out.array(), out.position());
        } catch (CudaException e) {
            throw broken(e);
        } finally {
            borrowed.forEach(Runnable::run);
        }
    }

    /** Failures here would only hide the one that ended the case, so each release is tried and none is checked. */
    @Override
    public void close() {
        try {
            device.enter();
        } catch (CudaException e) {
            releases.clear();
        }
        while (!releases.isEmpty()) {
            releases.pop().run();
        }
    }

    private List<WorkspacePart> written(OptimiserStage stage) {
        return switch (stage) {
            case DISTANCES -> List.of(WorkspacePart.SQUARES);
            case SAMPLING -> List.of(WorkspacePart.SET_POINTS);
            case FRENET -> List.of(WorkspacePart.COEFFICIENTS);
            case PROJECTION -> List.of(WorkspacePart.COEFFICIENTS, WorkspacePart.RESIDUALS);
            case CONSTRAINT_ELITES -> List.of(WorkspacePart.FEASIBLE);
            case COSTS ->
                problem.measure() == CollisionMeasure.PAPER
                        ? List.of(WorkspacePart.CLEARANCES, WorkspacePart.ANALYTIC)
                        : List.of(WorkspacePart.ANALYTIC);
            case ROLLOUTS -> List.of(WorkspacePart.POSES, WorkspacePart.ANALYTIC);
            case INTRUSIONS -> List.of(WorkspacePart.INTRUSIONS);
            case MMD, RISK -> List.of(WorkspacePart.MMDS, WorkspacePart.COSTS);
            case ELITES -> List.of(WorkspacePart.CHOSEN);
            case UPDATE -> List.of();
        };
    }

    private void append(ByteBuffer all, WorkspacePart part, FloatBuffer out) {
        WorkspaceLayout.ByteRange region = layout.filled(part);
        ByteBuffer in = all.slice(region.offset(), region.bytes()).order(all.order());
        while (in.hasRemaining()) {
            switch (part) {
                case SQUARES -> out.put(in.getShort());
                case FEASIBLE, CHOSEN -> out.put((float) in.getInt());
                default -> out.put(in.getFloat());
            }
        }
    }

    private CUdeviceptr allocate(int bytes) throws CudaException {
        CUdeviceptr memory = new CUdeviceptr();
        check("cuMemAlloc", JCudaDriver.cuMemAlloc(memory, bytes));
        releases.push(() -> JCudaDriver.cuMemFree(memory));
        return memory;
    }

    private static PinnedBuffer pin(int bytes, Deque<Runnable> owner) throws CudaException {
        Pointer memory = new Pointer();
        check("cuMemAllocHost", JCudaDriver.cuMemAllocHost(memory, bytes));
        owner.push(() -> JCudaDriver.cuMemFreeHost(memory));
        return new PinnedBuffer(memory, memory.getByteBuffer(0, bytes).order(ByteOrder.nativeOrder()));
    }

    /** Sends what has been written to the upload buffer. */
    private void send(CUdeviceptr to) throws CudaException {
        check(
                "cuMemcpyHtoDAsync",
                JCudaDriver.cuMemcpyHtoDAsync(
                        to, upload.pointer(), upload.bytes().position(), stream));
    }

    private ByteBuffer receive(CUdeviceptr from, PinnedBuffer to) throws CudaException {
        check(
                "cuMemcpyDtoHAsync",
                JCudaDriver.cuMemcpyDtoHAsync(to.pointer(), from, to.bytes().capacity(), stream));
        await();
        return to.bytes();
    }

    private void await() throws CudaException {
        check("cuStreamSynchronize", JCudaDriver.cuStreamSynchronize(stream));
    }

    private BrokenException broken(CudaException e) {
        return new BrokenException("the GPU " + device.name() + " broke: " + e.getMessage(), e);
    }
}
