package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Fails when a change to perception or tracking has made the default calibration stale. */
class CalibrationIT {
    @Test
    void theNoisyCalibrationHoldsOnHeldOutScenarios() {
        Invocation check = Invocation.of("calibrate", "--check", "--count=60");
        assertThat(check.code()).as(check.out() + check.err()).isZero();
    }
}
