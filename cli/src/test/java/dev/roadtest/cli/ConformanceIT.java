package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plays the reference cases, and compares them with the traces of another player. */
class ConformanceIT {
    /** The coverage page gives the reason for each. */
    private static final Set<String> MISSES = Set.of(
            "esmini/cut-in_cr",
            "esmini/drive_when_close",
            "esmini/lane-change_clothoid_spline_based_trajectory",
            "esmini/parking_demo",
            "ncap/NCAP_AEB_C2C_CCFhol_50kph_2023-0",
            "ncap/NCAP_AEB_C2C_CCFhol_Variation_2023-0",
            "ncap/NCAP_AEB_VRU_CBFA-50_50kph_2023-0",
            "ncap/NCAP_AEB_VRU_CBFA-50_Variation_2023-0",
            "ncap/NCAP_AEB_VRU_CBNA-50_50kph_2023-0",
            "ncap/NCAP_AEB_VRU_CPTAfo-50_10kph_2023-0",
            "ncap/NCAP_AEB_VRU_CPTAfo-50_Variation_2023-0");

    @TempDir
    private Path work;

    private record Reference(String name, String file, Map<String, String> parameters, double end) {}

    @Test
    void allButTheKnownCasesMatch() throws IOException {
        List<Reference> references = references();
        Map<String, String> misses = new TreeMap<>();
        for (Reference one : references) {
            difference(one).ifPresent(cause -> misses.put(one.name, cause));
        }

        assertThat(references).hasSize(113);
        assertThat(misses.keySet()).as(misses.toString()).isEqualTo(MISSES);
        assertThat(Files.readString(Path.of("../docs/coverage.md"))).contains(MISSES);
    }

    private Optional<String> difference(Reference one) throws IOException {
        Path csv = work.resolve("played.csv");
        List<Object> arguments =
                new ArrayList<>(List.of("play", Corpus.path(one.file), "--step", 0.01, "--until", 60, "--csv", csv));
        one.parameters.forEach((name, value) -> arguments.addAll(List.of("--param", name + "=" + value)));
        Invocation played = Invocation.of(arguments.toArray());
        if (played.code() != 0) {
            return Optional.of(played.err());
        }
        Map<String, Map<String, String>> got = rows(csv);
        for (Map.Entry<String, Map<String, String>> row :
                rows(Corpus.path("reference/" + one.name + ".csv")).entrySet()) {
            Map<String, String> have = got.get(row.getKey());
            if (have == null) {
                return Optional.of(row.getKey() + " is missing");
            }
            ToDoubleFunction<String> error = column -> number(have, column) - number(row.getValue(), column);
            if (Math.hypot(error.applyAsDouble("x"), error.applyAsDouble("y"))
                            > 0.5 + 0.03 * Math.abs(number(row.getValue(), "speed"))
                    || Math.abs(error.applyAsDouble("speed")) > 0.3
                    || Math.abs(Math.IEEEremainder(error.applyAsDouble("heading"), 2 * Math.PI)) > 0.1) {
                return Optional.of(have.values() + " is not " + row.getValue().values());
            }
        }
        double ended = got.values().stream()
                .mapToDouble(row -> number(row, "time"))
                .max()
                .orElseThrow();
        return Math.abs(ended - one.end) <= 0.25
                ? Optional.empty()
                : Optional.of("ends at " + ended + ", not " + one.end);
    }

    private static Map<String, Map<String, String>> rows(Path file) throws IOException {
        Map<String, Map<String, String>> rows = new LinkedHashMap<>();
        Corpus.table(file)
                .forEach(row -> rows.put(row.get("entity") + " at " + Math.round(100 * number(row, "time")), row));
        return rows;
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static List<Reference> references() throws IOException {
        List<Reference> all = new ArrayList<>();
        try (JsonParser json =
                new JsonFactory().createParser(Corpus.path("cases.json").toFile())) {
            json.nextToken();
            while (json.nextToken() == JsonToken.START_OBJECT) {
                Map<String, String> parameters = new LinkedHashMap<>();
                Map<String, String> fields = new HashMap<>();
                while (json.nextToken() == JsonToken.FIELD_NAME) {
                    if (json.nextToken() != JsonToken.START_OBJECT) {
                        fields.put(json.currentName(), json.getText());
                        continue;
                    }
                    while (json.nextValue() != JsonToken.END_OBJECT) {
                        parameters.put(json.currentName(), json.getText());
                    }
                }
                all.add(new Reference(fields.get("name"), fields.get("file"), parameters, number(fields, "end")));
            }
        }
        return all;
    }
}
