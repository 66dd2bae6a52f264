package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Runs a page's shell commands as a reader would: in order, and in one shell. A command must exit with 0, or with 1 if its
 * comment says "fails". A block of text that follows must be what the block's commands print, apart from line breaks and
 * what "..." stands for.
 */
final class ManualPage {
    private static final Pattern BLOCK = Pattern.compile("(?s)```sh\n(.*?)```(?:\\s*```text\n(.*?)```)?");
    private static final String BREAK = "--- next block ---";

    private ManualPage() {}

    static List<MatchResult> blocks(Path page) throws IOException {
        return BLOCK.matcher(Files.readString(page)).results().toList();
    }

    static void run(List<MatchResult> blocks, Path folder, Map<String, String> environment) throws Exception {
        assertThat(blocks).anyMatch(block -> block.group(2) != null);
        StringBuilder script = new StringBuilder();
        for (MatchResult block : blocks) {
            block.group(1)
                    .lines()
                    .forEach(line -> script.append(line)
                            .append("\n[ $? -eq ")
                            .append(line.contains("# fails") ? 1 : 0)
                            .append(" ] || exit 9\n"));
            script.append("echo '" + BREAK + "'\n");
        }
        String[] outputs = ExternalCommand.run(folder, environment, "sh", "-c", script)
                .expect(0)
                .split(BREAK, -1);
        for (int i = 0; i < blocks.size(); i++) {
            String shown = blocks.get(i).group(2);
            if (shown != null) {
                assertThat(oneLine(outputs[i]))
                        .containsSubsequence(Stream.of(shown.split("\\.\\.\\.", -1))
                                .map(ManualPage::oneLine)
                                .filter(part -> !part.isEmpty())
                                .toList());
            }
        }
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\s+", " ").strip();
    }
}
