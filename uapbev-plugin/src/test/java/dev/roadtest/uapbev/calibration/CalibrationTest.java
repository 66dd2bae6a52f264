package dev.roadtest.uapbev.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.uapbev.perception.Perception;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

class CalibrationTest {
    @Test
    void theShippedCalibrationsAreWhatAFitGivesToday() {
        for (LongFunction<Perception> factory : Refit.SHIPPED) {
            assertThat(Calibrations.of(factory).text())
                    .as("run Refit")
                    .isEqualTo(Calibrator.fit(factory).text());
        }
    }
}
