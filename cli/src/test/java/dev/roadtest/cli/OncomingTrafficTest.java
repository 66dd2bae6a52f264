package dev.roadtest.cli;

import dev.roadtest.testing.TestDrive;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OncomingTrafficTest {
    @ParameterizedTest
    @ValueSource(ints = {200, 240, 280, 340})
    void uapbevWaitsForTheVanOrGetsPastBeforeIt(int start) {
        TestDrive.of("../scenarios/suites/overtake/oncoming-traffic.xosc")
                .parameter("OncomingStart", start)
                .set("uapbev.perception", "exact")
                .run()
                .assertPassed();
    }
}
