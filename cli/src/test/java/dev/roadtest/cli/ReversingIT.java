package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.reports.store.RunSummary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Euro NCAP's eight cases in which the ego backs towards a pedestrian. */
class ReversingIT {
    @TempDir
    private Path out;

    @ParameterizedTest
    @CsvSource({
        "yielding-driver, PASSED",
        "flaw-none, PASSED",
        "flaw-never-reacts, FAILED collision: Ego collided with VRU.* it was preventable.* would have avoided it.*",
        "none, FAILED collision: Ego collided with VRU.*",
        "flaw-parks, FAILED progress: Ego stood.*|SKIPPED .*never came near.*",
        "flaw-crawls, FAILED progress: Ego crawled.*|SKIPPED .*never came near.*",
        "uapbev, PASSED"
    })
    void eachGetsItsVerdict(String planner, String verdict) {
        Path folder = Corpus.path("ncap/OpenSCENARIO/NCAP/AEB_VRU_2023/Variations");

        Invocation.of(
                "run",
                folder.resolve("NCAP_AEB_VRU_CPRA_Cm_Variation_2023.xosc"),
                folder.resolve("NCAP_AEB_VRU_CPRA_Cs_Variation_2023.xosc"),
                "--planner",
                planner,
                "--out",
                out);

        List<String> verdicts = new ArrayList<>();
        RunSummary.read(out)
                .forEach(stored -> verdicts.add(
                        (stored.result().verdict() + " " + stored.result().message()).strip()));
        assertThat(verdicts).hasSize(8).allSatisfy(found -> assertThat(found).matches("(?s)" + verdict));
    }
}
