package dev.roadtest.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.Control;
import org.junit.jupiter.api.Test;

class TestDriveTest {
    private final TestDrive drive =
            TestDrive.of("../scenarios/suites/abrupt-stop/lead-stops-dead.xosc").parameter("EgoSpeed", 10);

    @Test
    void aFailureIsAResultWithItsTrace() {
        DriveResult result = drive.planner(context -> seen -> new Control(0, 0)).run();

        assertThat(result.failedChecks()).containsExactly("collision", "min-gap");
        assertThat(result.trace())
                .allMatch(sample -> sample.ego().speed() == 10)
                .last()
                .matches(sample -> sample.gap() == 0 && sample.events().contains("collision with Lead"));
        assertThat(result.metric("distance"))
                .isCloseTo(10 * result.trace().get(result.trace().size() - 1).time(), within(1e-6));
        assertThatThrownBy(result::assertPassed)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("Ego collided with Lead");
    }

    @Test
    void aRegisteredPlannerPasses() {
        DriveResult result = drive.set("planner", "r157-driver").run();

        result.assertPassed();
        assertThat(result.trace().get(0).others()).hasSize(1);
        assertThatThrownBy(() -> result.metric("mingap")).hasMessageContaining("minGap");
    }

    @Test
    void whatCannotBeJudgedThrows() {
        assertThatThrownBy(drive.planner(context -> seen -> new Control(Double.NaN, 0))::run)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("non-finite");
    }
}
