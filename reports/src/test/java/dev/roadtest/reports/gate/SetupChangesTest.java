package dev.roadtest.reports.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetupChangesTest {
    @ParameterizedTest
    @CsvSource({"vehicle.model, CHANGED", "planner.delay, CHANGED", "criteria.newer, NOTE"})
    void aSettingThatOneSideLacksIsAChangeWhereThatMeansItsDefault(String key, GateFinding.FindingType kind) {
        FileSetup with = new FileSetup(new TreeMap<>(Map.of("planner", "mine", key, "1")), new TreeMap<>());
        FileSetup without = new FileSetup(new TreeMap<>(Map.of("planner", "mine")), new TreeMap<>());

        for (List<FileSetup> sides : List.of(List.of(with, without), List.of(without, with))) {
            SetupChanges changes = new SetupChanges();
            changes.comparable("a.xosc", sides.get(0), sides.get(1));
            assertThat(changes.findings()).extracting(GateFinding::kind).containsExactly(kind);
        }
    }
}
