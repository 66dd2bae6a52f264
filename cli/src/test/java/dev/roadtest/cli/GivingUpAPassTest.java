package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.testing.DriveResult;
import dev.roadtest.testing.TestDrive;
import org.junit.jupiter.api.Test;

class GivingUpAPassTest {
    @Test
    void uapbevFallsBehindAgainWhenOncomingTrafficComesIntoSightLate() {
        DriveResult result = TestDrive.of("../scenarios/suites/overtake/oncoming-traffic.xosc")
                .parameter("OncomingSpeed", 8)
                .set("uapbev.perception", "exact")
                .set("uapbev.range", 100)
                .run();

        // The road's middle line is at y = 0, and the van needs ten seconds to reach the parked car.
        assertThat(result.trace())
                .filteredOn(tick -> tick.time() < 8)
                .anyMatch(tick -> tick.ego().pose().y() > 0);
        result.assertPassed();
    }
}
