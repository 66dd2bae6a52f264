package dev.roadtest.reports.history;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.roadtest.reports.store.MarkedFiles;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.support.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The history file: JSON, with a line for each build and each case. The records' component names are its keys. */
final class HistoryFormat {
    private static final int VERSION = 1;
    private static final String MARK = "\"roadtest-history\"";

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .build();

    private HistoryFormat() {}

    /** A file that is absent or empty is a history without builds, as on a first build or after a cache has expired. */
    static BuildHistory read(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(SourcePosition.of(file), "this is a folder, but the history is one file");
        }
        if (!Files.exists(file) || file.toFile().length() == 0) {
            return BuildHistory.EMPTY;
        }
        if (!MarkedFiles.has(file, MARK)) {
            throw new InputException(
                    SourcePosition.of(file),
                    "this is not a history, and Roadtest will not overwrite it; name another file");
        }
        try {
            byte[] bytes = Files.readAllBytes(file);
            int format = JSON.readTree(bytes).path("format").asInt();
            if (format > VERSION) {
                throw new InputException(
                        SourcePosition.of(file),
                        "it has format " + format + ", but this Roadtest reads format " + VERSION
                                + "; upgrade Roadtest");
            }
            BuildHistory history = JSON.readValue(bytes, BuildHistory.class);
            String row = "[PFES-]{" + history.builds().size() + "}";
            if (format != VERSION
                    || !history.cases().values().stream()
                            .allMatch(Pattern.compile(row).asMatchPredicate())
                    || history.builds().stream()
                            .anyMatch(build -> build.time() < 0 || build.time() > Instant.MAX.getEpochSecond())) {
                throw damaged(SourcePosition.of(file));
            }
            return history;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw damaged(
                    at == null ? SourcePosition.of(file) : new SourcePosition(file, at.getLineNr(), at.getColumnNr()));
        } catch (IOException e) {
            throw new InputException(SourcePosition.of(file), "cannot read it: " + AtomicFiles.cause(e));
        }
    }

    static String text(BuildHistory history) {
        return "{\"kind\":" + MARK + ",\"format\":" + VERSION + ",\"builds\":[\n"
                + history.builds().stream()
                        .map(build -> JSON.valueToTree(build).toString())
                        .collect(Collectors.joining(",\n"))
                + "\n],\"cases\":{\n"
                + history.cases().entrySet().stream()
                        .map(row -> TextNode.valueOf(row.getKey()) + ":" + TextNode.valueOf(row.getValue()))
                        .collect(Collectors.joining(",\n"))
                + "\n}}\n";
    }

    private static InputException damaged(SourcePosition at) {
        return new InputException(
                at,
                "this history is damaged; replace it with the history.json of an earlier result folder, or delete it");
    }
}
