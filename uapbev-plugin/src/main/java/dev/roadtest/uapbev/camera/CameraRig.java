package dev.roadtest.uapbev.camera;

import dev.roadtest.api.Camera;
import dev.roadtest.api.Pose;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cameras of one image size, with their calibration in the form that the networks take. */
public record CameraRig(String text, List<Camera> cameras) {
    /** The shipped network's cameras. */
    static final String DEFAULT = "far 1.3 0 2.3 0 2.5 30; front 1.3 0 2.3 0 11 76;"
            + " left 1.3 0 2.3 88 17 110; right 1.3 0 2.3 -88 17 110; rear 1.3 0 2.3 180 11 84";

    /**
     * Reads cameras such as {@link #DEFAULT}'s: name, x, y and z in metres, then yaw, pitch and field of view in degrees.
     *
     * @throws IllegalArgumentException with what was expected
     */
    public static CameraRig parse(String text, int width, int height) {
        List<Camera> cameras = new ArrayList<>();
        List<String> entries = new ArrayList<>();
        for (String entry : text.split(";", -1)) {
            String[] words = entry.strip().split("\\s+", -1);
            if (words.length != 7
                    || !Arrays.stream(words).skip(1).allMatch(word -> word.matches("[-+]?\\d{1,3}(\\.\\d+)?"))) {
                throw new IllegalArgumentException(
                        "expected 'NAME X Y Z YAW PITCH FOV' for each camera, with ';' between them, but found '"
                                + entry.strip() + "'");
            }
            double[] numbers = Arrays.stream(words)
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (numbers[2] <= 0 || numbers[5] < 1 || numbers[5] > 170) {
                throw new IllegalArgumentException("expected camera " + words[0]
                        + " above the ground, with a field of view from 1 to 170 degrees");
            }
            Pose mount = new Pose(
                    numbers[0], numbers[1], numbers[2], Math.toRadians(numbers[3]), Math.toRadians(numbers[4]), 0);
            cameras.add(new Camera(words[0], mount, width, height, Math.toRadians(numbers[5])));
            entries.add(String.join(" ", words));
        }
        return new CameraRig(String.join("; ", entries), List.copyOf(cameras));
    }

    public int width() {
        return cameras.get(0).width();
    }

    public int height() {
        return cameras.get(0).height();
    }

    /** How many numbers the images of one instant hold. */
    int values() {
        return 3 * width() * height() * cameras.size();
    }

    /** A 3 × 3 matrix for each camera, by rows. Pixel coordinates count from the image's top left corner. */
    public float[] intrinsics() {
        FloatBuffer matrices = FloatBuffer.allocate(9 * cameras.size());
        for (Camera camera : cameras) {
            float focal = (float) (width() / 2.0 / Math.tan(camera.fieldOfView() / 2));
            matrices.put(new float[] {focal, 0, width() / 2f, 0, focal, height() / 2f, 0, 0, 1});
        }
        return matrices.array();
    }

    /** A 4 × 4 matrix for each camera, by rows, from its frame (x right, y down, z ahead) to the ego's. */
    public float[] extrinsics() {
        FloatBuffer matrices = FloatBuffer.allocate(16 * cameras.size());
        for (Camera camera : cameras) {
            Pose mount = camera.mount();
            float cosYaw = (float) Math.cos(mount.heading());
            float sinYaw = (float) Math.sin(mount.heading());
            float cosPitch = (float) Math.cos(mount.pitch());
            float sinPitch = (float) Math.sin(mount.pitch());
            matrices.put(new float[] {sinYaw, -cosYaw * sinPitch, cosYaw * cosPitch, (float) mount.x()})
                    .put(new float[] {-cosYaw, -sinYaw * sinPitch, sinYaw * cosPitch, (float) mount.y()})
                    .put(new float[] {0, -cosPitch, -sinPitch, (float) mount.z()})
                    .put(new float[] {0, 0, 0, 1});
        }
        return matrices.array();
    }
}
