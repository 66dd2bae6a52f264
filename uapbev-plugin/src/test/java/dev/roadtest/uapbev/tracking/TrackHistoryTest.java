package dev.roadtest.uapbev.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class TrackHistoryTest {
    @Test
    void aSteadyCreepCountsAsMotionAndBurstsOfNoiseDoNot() {
        assertThat(after(tick -> 1.4).hasMoved()).isTrue();
        assertThat(after(tick -> tick % 10 < 2 ? 2.5 : 0).hasMoved()).isFalse();
    }

    private static TrackHistory after(IntToDoubleFunction speed) {
        TrackHistory history = TrackHistory.first(TrackHistory.EXPECTED);
        for (int tick = 0; tick < 300; tick++) {
            history = history.seen(0.1, speed.applyAsDouble(tick));
        }
        return history;
    }
}
