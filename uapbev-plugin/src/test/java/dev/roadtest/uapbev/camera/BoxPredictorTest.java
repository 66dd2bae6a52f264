package dev.roadtest.uapbev.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roadtest.spi.BrokenException;
import java.nio.FloatBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BoxPredictorTest {
    private static final BevGrid GRID = BevGrid.parse("-10 20 -8 8 0.25");

    /** Boxes at any yaw, square to the grid too, and partly or wholly outside it. */
    @Test
    void drawsTheCellsWhoseMiddlesLieInTheBox() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            float[] box = {
                random.nextFloat(-16, 26),
                random.nextFloat(-14, 14),
                i % 2 == 0 ? random.nextFloat(-4, 4) : (float) (random.nextInt(4) * Math.PI / 2),
                random.nextFloat(0.3f, 14),
                random.nextFloat(0.3f, 14)
            };
            BitSet expected = new BitSet();
            for (int cell = 0; cell < 120 * 64; cell++) {
                double dx = -10 + (cell % 120 + 0.5) / 4 - box[0];
                double dy = -8 + (Math.floorDiv(cell, 120) + 0.5) / 4 - box[1];
                expected.set(
                        cell,
                        Math.abs(dx * Math.cos(box[2]) + dy * Math.sin(box[2])) < box[3] / 2
                                && Math.abs(dy * Math.cos(box[2]) - dx * Math.sin(box[2])) < box[4] / 2);
            }
            assertThat(cells(box, 0.6f)).hasSize(5).containsOnly(expected);
        }
    }

    @Test
    void leavesOutWhatIsUnlikely() {
        assertThat(cells(new float[] {5, 0, 0, 4, 2}, 0.5f)).containsOnly(new BitSet());
    }

    @Test
    void aBrokenOutputIsNoFreeRoad() {
        assertThatThrownBy(() -> cells(new float[] {5, 0, 0, 4, 2}, Float.NaN)).isInstanceOf(BrokenException.class);
        assertThatThrownBy(() -> cells(new float[] {5, Float.NaN, 0, 4, 2}, 1)).hasMessageContaining("must be finite");
        assertThatThrownBy(() -> cells(new float[] {5, 0, 0, -4, 2}, 1)).hasMessageContaining("positive length");
        assertThatThrownBy(() -> BoxPredictor.cells(FloatBuffer.allocate(50), FloatBuffer.allocate(1), GRID))
                .hasMessageContaining("another number of boxes");
    }

    private static List<BitSet> cells(float[] box, float probability) {
        FloatBuffer path = FloatBuffer.allocate(5 * box.length);
        while (path.hasRemaining()) {
            path.put(box);
        }
        return BoxPredictor.cells(path.flip(), FloatBuffer.wrap(new float[] {probability}), GRID);
    }
}
