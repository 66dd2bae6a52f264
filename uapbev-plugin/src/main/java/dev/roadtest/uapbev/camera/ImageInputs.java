package dev.roadtest.uapbev.camera;

import dev.roadtest.api.Image;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lays the images and the calibration of some instants out in native memory, which ONNX Runtime reads in place. */
final class ImageInputs {
    private final Set<String> blank;
    private final byte[] rgb;
    private final FloatBuffer pixels;
    private final FloatBuffer intrinsics;
    private final FloatBuffer extrinsics;

    /** {@code blank} names the cameras to black out. */
    ImageInputs(CameraRig rig, int instants, Set<String> blank) {
        this.blank = blank;
        rgb = new byte[3 * rig.width() * rig.height()];
        pixels = direct(Math.multiplyExact(instants * rgb.length, rig.cameras().size()));
        intrinsics = repeated(rig.intrinsics(), instants);
        extrinsics = repeated(rig.extrinsics(), instants);
    }

    /** Writes each camera's red, green and blue planes, from 0 to 1, into an array, and returns it. */
    float[] planes(List<Image> images, float[] planes) {
        int area = rgb.length / 3;
        for (int camera = 0; camera < images.size(); camera++) {
            if (blank.contains(images.get(camera).camera().name())) {
                Arrays.fill(rgb, (byte) 0);
            } else {
                images.get(camera).rgb().duplicate().get(rgb);
            }
            int start = camera * rgb.length;
            for (int pixel = 0; pixel < area; pixel++) {
                planes[start + pixel] = (rgb[3 * pixel] & 255) / 255f;
                planes[start + area + pixel] = (rgb[3 * pixel + 1] & 255) / 255f;
                planes[start + 2 * area + pixel] = (rgb[3 * pixel + 2] & 255) / 255f;
            }
        }
        return planes;
    }

    /** The inputs by name for each instant's planes, to which the caller may add. They hold until the next call. */
    Map<String, FloatBuffer> of(List<float[]> instants) {
        pixels.clear();
        instants.forEach(pixels::put);
        return new HashMap<>(Map.of(
                TensorContract.IMAGE, pixels.flip(),
                TensorContract.INTRINSICS, intrinsics,
                TensorContract.EXTRINSICS, extrinsics));
    }

    private static FloatBuffer repeated(float[] values, int times) {
        FloatBuffer buffer = direct(times * values.length);
        while (buffer.hasRemaining()) {
            buffer.put(values);
        }
        return buffer.flip();
    }

    private static FloatBuffer direct(int floats) {
        return ByteBuffer.allocateDirect(Math.multiplyExact(Float.BYTES, floats))
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
    }
}
