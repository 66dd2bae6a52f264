package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our planner on Euro NCAP's turns across oncoming traffic, its crossing cyclists and its wrong-way drivers. */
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
        Invocation.of(
                "run", Corpus.path("ncap/OpenSCENARIO/NCAP/" + file), "--set", "reports.traces=none", "--out", out);

        List<CaseResult> results = new ArrayList<>();
        RunSummary.read(out).forEach(stored -> results.add(stored.result()));
        assertThat(results)
                .hasSize(cases)
                .allSatisfy(result ->
                        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.PASSED));
    }
}
