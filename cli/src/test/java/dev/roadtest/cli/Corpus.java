package dev.roadtest.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The public scenarios, roads and reference values that the interop checks read. */
final class Corpus {
    private Corpus() {}

    static Path path(String name) {
        return Path.of(System.getProperty("interop.shared"), "corpus", name);
    }

    /** A CSV file with a header and no quoted cells. */
    static List<Map<String, String>> table(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        String[] columns = lines.get(0).split(",", -1);
        List<Map<String, String>> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            Map<String, String> row = new LinkedHashMap<>();
            IntStream.range(0, columns.length).forEach(i -> row.put(columns[i], cells[i]));
            rows.add(row);
        }
        return rows;
    }
}
