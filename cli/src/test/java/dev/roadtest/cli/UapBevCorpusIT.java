package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our planner on public files: Euro NCAP's turns across oncoming traffic, crossing cyclists and wrong-way drivers, and ALKS at a crawl. */
class UapBevCorpusIT {
    @TempDir
    private Path out;

    @ParameterizedTest
    @CsvSource({
        "AEB_C2C_2023/Variations/NCAP_AEB_C2C_CCFtap_Variation_2023.xosc, 9",
        "AEB_C2C_2023/Variations/NCAP_AEB_C2C_CCFhos_Variation_2023.xosc, 2",
        "AEB_VRU_2023/Variations/NCAP_AEB_VRU_CBNAO-50_Variation_2023.xosc, 11"
    })
    void itPassesThemAll(String file, int cases) {
        passes(cases, "ncap/OpenSCENARIO/NCAP/" + file);
    }

    /** The lead's speed is then hardly more than its error. */
    @Test
    void atFiveKilometresAnHourItNeitherDithersBetweenLanesNorDawdlesPastABus() {
        passes(
                1,
                "alks/alks_scenario_4_5_1_cut_out_fully_blocking_variation.xosc",
                "cases=*kph=5,*Lane=-1,*m=70,*mps=1,*bus*",
                "criteria.lane-keeping=true");
    }

    private void passes(int cases, String file, String... settings) {
        List<Object> arguments =
                new ArrayList<>(List.of("run", Corpus.path(file), "--set=reports.traces=none", "--out", out));
        Arrays.stream(settings).forEach(setting -> arguments.add("--set=" + setting));
        Invocation.of(arguments.toArray());

        List<CaseResult> results = new ArrayList<>();
        RunSummary.read(out).forEach(stored -> results.add(stored.result()));
        assertThat(results)
                .hasSize(cases)
                .allSatisfy(result ->
                        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.PASSED));
    }
}
