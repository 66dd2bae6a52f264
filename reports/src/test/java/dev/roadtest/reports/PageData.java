package dev.roadtest.reports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads what a page holds for its scripts. */
public final class PageData {
    private PageData() {}

    public static JsonNode of(Path page) throws IOException {
        String text = Files.readString(page);
        int start = text.indexOf('>', text.indexOf("<script type=\"application/json\"")) + 1;
        return new JsonMapper().readTree(text.substring(start, text.indexOf("</script>", start)));
    }

    /** Such as {@code 2.5 failure collision}. */
    public static List<String> marks(Path replay) throws IOException {
        return of(replay)
                .get("marks")
                .valueStream()
                .map(mark -> mark.get("t").asDouble() + " " + mark.get("kind").asText() + " "
                        + mark.get("label").asText())
                .toList();
    }

    public static List<String> texts(JsonNode parent, String name) {
        return parent.get(name).valueStream().map(JsonNode::asText).toList();
    }
}
