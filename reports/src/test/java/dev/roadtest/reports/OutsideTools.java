package dev.roadtest.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the outside tools of the interop tests. A missing tool fails the test. */
public final class OutsideTools {
    private OutsideTools() {}

    /** A path inside the tools folder, such as {@code venv/bin/python}. */
    public static Path tool(String path) {
        Path tool = Path.of(System.getProperty("interop.tools", "../.ci/tools"), path)
                .toAbsolutePath();
        assertThat(tool).as("an outside tool, which .ci/run installs").exists();
        return tool;
    }

    /** Runs a command to its successful end, and returns its standard output. */
    public static String run(Object... command) throws IOException, InterruptedException {
        Path out = Files.createTempFile("roadtest", ".out");
        Path err = Files.createTempFile("roadtest", ".err");
        Process process = new ProcessBuilder(
                        Stream.of(command).map(Object::toString).toList())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("%s ends", command[0])
                    .isTrue();
            assertThat(process.exitValue())
                    .as("%s says: %s", command[0], Files.readString(err))
                    .isZero();
            return Files.readString(out);
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    /**
     * Opens a page in Chromium, and fails if it throws, opens a dialog or asks the network for anything.
     *
     * @param script the body of an async JavaScript function that gets Playwright's {@code page}, and {@code
     *     follow}, which clicks a link to another page and waits until that has loaded
     * @return what the script returned
     */
    public static JsonNode browse(Path page, String script) throws IOException, InterruptedException {
        return browse(page, "file", script);
    }

    /** As {@link #browse(Path, String)}, for a page that fetches the files beside it as if from a web server. */
    public static JsonNode browseSite(Path page, String script) throws IOException, InterruptedException {
        return browse(page, "site", script);
    }

    private static JsonNode browse(Path page, String mode, String script) throws IOException, InterruptedException {
        Path driver = Path.of("src/test/js/browse.cjs");
        return new JsonMapper()
                .readTree(
                        run("node", driver, tool("node_modules/playwright-core"), page.toAbsolutePath(), mode, script));
    }
}
