package dev.roadtest.uapbev.camera;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.api.Image;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ImageInputsTest {
    private static final CameraRig RIG = CameraRig.parse("a 0 0 2 0 0 90; b 0 0 2 180 0 90", 2, 1);

    @Test
    void laysOutInstantsThenCamerasThenChannels() {
        ImageInputs inputs = new ImageInputs(RIG, 2, Set.of("b"));
        FloatBuffer pixels =
                inputs.of(List.of(planes(inputs, 10), planes(inputs, 20))).get("image");
        assertThat(IntStream.range(0, pixels.limit()).map(i -> Math.round(255 * pixels.get(i))))
                .containsExactly(10, 1, 100, 2, 200, 3, 0, 0, 0, 0, 0, 0, 20, 1, 100, 2, 200, 3, 0, 0, 0, 0, 0, 0);
    }

    private static float[] planes(ImageInputs inputs, int red) {
        return inputs.planes(
                RIG.cameras().stream()
                        .map(camera ->
                                new Image(camera, ByteBuffer.wrap(new byte[] {(byte) red, 100, (byte) 200, 1, 2, 3})))
                        .toList(),
                new float[RIG.values()]);
    }
}
