package dev.roadtest.uapbev.camera;

import ai.onnxruntime.*;
import dev.roadtest.spi.*;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** A loaded model, which all cases of a process share. The only class that touches ONNX Runtime. */
final class OnnxNetwork {
    private static final Map<String, OnnxNetwork> LOADED = new ConcurrentHashMap<>();

    private final OrtEnvironment environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
    private final OrtSession session;
    private final ModelSignature signature;
    private String device = "cpu";
    private String whyNotCuda = "";

    private OnnxNetwork(ModelFile file, String wanted) {
        boolean hasCuda = OrtEnvironment.getAvailableProviders().contains(OrtProvider.CUDA);
        if (wanted.equals("cuda") && !hasCuda) {
            throw new BrokenException(
                    CameraSettings.DEVICE.key() + " is cuda, but this ONNX Runtime has no CUDA provider;"
                            + " put com.microsoft.onnxruntime:onnxruntime_gpu on the class path in place of onnxruntime");
        }
        try {
            environment.setTelemetry(false);
            session = hasCuda && !wanted.equals("cpu") ? onCuda(file, wanted.equals("cuda")) : open(file, false);
            signature = new ModelSignature(
                    tensors(session.getInputInfo()),
                    tensors(session.getOutputInfo()),
                    session.getMetadata().getCustomMetadata());
        } catch (OrtException e) {
            throw new InputException(file.name() + ": ONNX Runtime cannot load it: " + e.getMessage());
        }
    }

    /** {@code device} is {@code auto}, {@code cpu} or {@code cuda}. */
    static OnnxNetwork of(ModelFile file, String device) {
        try {
            return LOADED.computeIfAbsent(file.digest() + device, key -> new OnnxNetwork(file, device));
        } catch (LinkageError e) {
            throw new BrokenException(
                    "ONNX Runtime's native library does not load (" + e.getMessage()
                            + "); it needs glibc on Linux, and the Visual C++ runtime on Windows",
                    e);
        }
    }

    ModelSignature signature() {
        return signature;
    }

    /** Where it runs. */
    String device() {
        return device;
    }

    /** Why an installed CUDA provider is not used; empty if there is nothing to say. */
    String whyNotCuda() {
        return whyNotCuda;
    }

    Map<String, Tensor> run(Map<String, Tensor> inputs, Set<String> outputs) {
        Map<String, OnnxTensor> tensors = new LinkedHashMap<>();
        try {
            for (Map.Entry<String, Tensor> input : inputs.entrySet()) {
                long[] shape = input.getValue().shape().stream()
                        .mapToLong(size -> size)
                        .toArray();
                tensors.put(
                        input.getKey(),
                        OnnxTensor.createTensor(environment, input.getValue().values(), shape));
            }
            try (OrtSession.Result result = session.run(tensors, outputs)) {
                Map<String, Tensor> found = new TreeMap<>();
                for (Map.Entry<String, OnnxValue> output : result) {
                    OnnxTensor tensor = (OnnxTensor) output.getValue();
                    found.put(output.getKey(), new Tensor(shape(tensor.getInfo()), tensor.getFloatBuffer()));
                }
                return found;
            }
        } catch (OrtException e) {
            throw new BrokenException("the camera network failed: " + e.getMessage(), e);
        } finally {
            tensors.values().forEach(OnnxTensor::close);
        }
    }

    private OrtSession onCuda(ModelFile file, boolean required) throws OrtException {
        try {
            OrtSession opened = open(file, true);
            device = "cuda";
            return opened;
        } catch (OrtException e) {
            whyNotCuda = "ONNX Runtime's CUDA provider does not start (it needs CUDA 12's libraries and cuDNN 9): "
                    + e.getMessage();
            if (required) {
                throw new BrokenException(whyNotCuda, e);
            }
            return open(file, false);
        }
    }

    private OrtSession open(ModelFile file, boolean cuda) throws OrtException {
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            // Cases already run side by side, and sums over several threads would depend on their number.
            options.setIntraOpNumThreads(1);
            options.setDeterministicCompute(true);
            if (cuda) {
                options.addCUDA();
            }
            return environment.createSession(file.bytes().array(), options);
        }
    }

    private static Map<String, ModelSignature.TensorSpec> tensors(Map<String, NodeInfo> nodes) {
        Map<String, ModelSignature.TensorSpec> ports = new TreeMap<>();
        nodes.forEach((name, node) -> ports.put(
                name,
                node.getInfo() instanceof TensorInfo tensor
                        ? new ModelSignature.TensorSpec(tensor.type.name().toLowerCase(Locale.ROOT), shape(tensor))
                        : new ModelSignature.TensorSpec("no tensor", List.of())));
        return ports;
    }

    private static List<Integer> shape(TensorInfo tensor) {
        return Arrays.stream(tensor.getShape()).mapToObj(Math::toIntExact).toList();
    }
}
