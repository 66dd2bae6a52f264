package dev.roadtest.reports.listing;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.roadtest.reports.text.HtmlBuilder;
import dev.roadtest.reports.text.PageLink;
import dev.roadtest.reports.text.TextFormats;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Every case of a run, as data that {@code table.js} sorts and filters, and shows a page at a time. Not thread-safe. */
public final class CaseTable {
    /** For the page that holds the table. */
    public static final String STYLE = HtmlBuilder.resource(CaseTable.class, "listing.css");

    private static final JsonFactory JSON = new JsonFactory();

    private final List<FigureColumn> columns;
    private final List<PackedRow> rows = new ArrayList<>();
    private final Map<String, String> texts = new HashMap<>();
    private final Map<PackedRow.ScenarioColumns, PackedRow.ScenarioColumns> scenarios = new HashMap<>();

    /**
     * A column of numbers.
     *
     * @param key what a filter calls it, as in {@code gap<1}
     */
    public record FigureColumn(String key, String heading) {}

    public CaseTable(List<FigureColumn> columns) {
        this.columns = columns;
    }

    /** The address of the table with only the cases of a {@code status}, a {@code group} or a {@code file}. */
    public static String address(String filter, String value) {
        return "#" + filter + "=" + URLEncoder.encode(value, StandardCharsets.UTF_8);
    }

    /** The address of the table with one case, opened, or with its repeats. */
    public static String addressOf(String id) {
        return address("case", id);
    }

    public void add(CaseRow row) {
        rows.add(new PackedRow(
                row,
                text -> texts.computeIfAbsent(text, same -> same),
                file -> scenarios.computeIfAbsent(file, same -> same)));
    }

    /** Which files and values the cases of a group have in common, in a sentence for each of its main files. */
    public List<String> inCommon(String group) {
        return CommonValues.describe(rows, group);
    }

    /**
     * Adds the table to a page.
     *
     * @param links to the replays that there are, by id
     * @param replayCommand what makes any other, with {@code {folder}} for the page's folder and {@code {id}}; empty if nothing can
     */
    public void addTo(HtmlBuilder html, String statusHeading, Map<String, PageLink> links, String replayCommand) {
        rows.sort(PackedRow.ORDER);
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.writeStartObject();
            json.writeStringField("statusHeading", statusHeading);
            json.writeStringField("replayCommand", replayCommand);
            writeLists(json, "columns", columns.stream().map(column -> List.of(column.key(), column.heading())));
            writeLists(
                    json,
                    "links",
                    new TreeMap<>(links)
                            .entrySet().stream()
                                    .map(link -> List.of(
                                            link.getKey(),
                                            link.getValue().target(),
                                            link.getValue().label())));
            writeRows(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        html.markup(HtmlBuilder.resource(CaseTable.class, "table.html"))
                .data("rows", text.toString())
                .script(HtmlBuilder.resource(CaseTable.class, "table.js"));
    }

    /** A row holds indices into the lists that follow the rows, and its figures in thousandths. */
    private void writeRows(JsonGenerator json) throws IOException {
        Map<String, Integer> textIndices = new LinkedHashMap<>();
        Map<PackedRow.ScenarioColumns, Integer> scenarioIndices = new LinkedHashMap<>();
        json.writeArrayFieldStart("rows");
        for (PackedRow row : rows) {
            json.writeStartArray();
            json.writeNumber(index(scenarioIndices, row.scenario));
            for (String text : List.of(TextFormats.spell(row.status), row.group, row.suffix, row.rerun, row.message)) {
                json.writeNumber(index(textIndices, text));
            }
            json.writeString(row.numbers);
            for (float figure : row.figures) {
                if (Float.isFinite(figure)) {
                    json.writeNumber(Math.round(figure * 1000.0));
                } else {
                    json.writeNull();
                }
            }
            for (String value : row.values) {
                json.writeNumber(index(textIndices, value));
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeFieldName("texts");
        json.writeArray(textIndices.keySet().toArray(String[]::new), 0, textIndices.size());
        writeLists(
                json,
                "scenarios",
                scenarioIndices.keySet().stream()
                        .map(scenario -> Stream.concat(Stream.of(scenario.file()), scenario.parameters().stream())
                                .toList()));
    }

    private static <T> int index(Map<T, Integer> indices, T item) {
        return indices.computeIfAbsent(item, unseen -> indices.size());
    }

    private static void writeLists(JsonGenerator json, String name, Stream<List<String>> lists) throws IOException {
        json.writeArrayFieldStart(name);
        for (List<String> list : lists.toList()) {
            json.writeArray(list.toArray(String[]::new), 0, list.size());
        }
        json.writeEndArray();
    }
}
