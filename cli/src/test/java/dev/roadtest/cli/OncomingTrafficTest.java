package dev.roadtest.cli;

import dev.roadtest.testing.TestDrive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OncomingTrafficTest {
    private final TestDrive drive = TestDrive.of("../scenarios/suites/overtake/oncoming-traffic.xosc");

    @ParameterizedTest
    @ValueSource(ints = {200, 240, 280, 320, 340})
    void uapbevWaitsForTheVanOrGetsPastBeforeIt(int start) {
        drive.parameter("OncomingStart", start)
                .set("uapbev.perception", "exact")
                .run()
                .assertPassed();
    }

    @ParameterizedTest
    @ValueSource(ints = {335, 365})
    void fastTrafficIsWaitedForIfTheGridReachesFarEnough(int start) {
        drive.parameter("OncomingStart", start)
                .parameter("OncomingSpeed", 17)
                .set("uapbev.perception", "exact")
                .set("uapbev.range", 240)
                .set("criteria.goal", 100)
                .run()
                .assertPassed();
    }

    @Test
    void aHighDesiredSpeedDoesNotKeepItBehindAParkedCar() {
        drive.parameter("EgoSpeed", 16).run().assertPassed();
    }

    @Test
    void itPullsOutAfterStoppingShort() {
        drive.set("case-seed", 401890962583438L).run().assertPassed();
    }
}
